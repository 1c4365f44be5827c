//! Free functions, with their type parameters.

use collins::*;

fn matrices_over_rings<R: Ring>() {
    through!(collins_linalg, {
        let _: fn(&[Poly<R>]) -> Matrix<R> = api::mat::<R>;
        let _: fn(&Poly<R>, &Poly<R>) -> Result<Matrix<R>> = api::sylvester_matrix::<R>;
        let _: fn(&Poly<R>, &Poly<R>, usize) -> Result<Matrix<R>> = api::subresultant_matrix::<R>;
        let _: fn(&Poly<R>, &Poly<R>) -> Result<Matrix<R>> = api::trudi_matrix::<R>;
        let _: fn(&Poly<R>, &Poly<R>) -> Result<Matrix<R>> = api::sylvester_1853_matrix::<R>;
        let _: fn(&[Poly<R>]) -> Result<Matrix<R>> = api::wiesinger_widi_matrix::<R>;
        let _: fn(&Poly<R>, usize) -> Result<Matrix<R>> = api::cauchy_matrix::<R>;
        let _: fn(&Poly<R>, &Poly<R>) -> Result<Matrix<R>> = api::bezout_matrix::<R>;
        let _: fn(&Poly<R>, &Poly<R>, &Options) -> Result<Matrix<R>> = api::bezout_matrix_with::<R>;
    });
}

fn matrices_over_domains<R: Domain>() {
    through!(collins_linalg, {
        let _: fn(&Matrix<R>) -> Element<R> = api::det::<R>;
        let _: fn(&Matrix<R>, &Options) -> Result<Element<R>> = api::det_with::<R>;
        let _: fn(&Matrix<R>) -> usize = api::rank::<R>;
        let _: fn(&Matrix<R>, &Options) -> Result<usize> = api::rank_with::<R>;
        let _: fn(&Matrix<R>, &str) -> Poly<R> = api::detpol::<R>;
        let _: fn(&Matrix<R>, &str, &Options) -> Result<Poly<R>> = api::detpol_with::<R>;
        let _: fn(&Poly<R>, &Poly<R>) -> Result<Matrix<R>> = api::hankel_matrix::<R>;
        let _: fn(&Poly<R>, &Poly<R>, &Options) -> Result<Matrix<R>> = api::hankel_matrix_with::<R>;
        let _: fn(&Poly<R>) -> Result<Matrix<R>> = api::companion_matrix::<R>;
    });
}

fn over_domains<R: Domain>() {
    through!(collins_prs, {
        let _: fn(&[Poly<R>]) -> Option<usize> = api::gcd_degree::<R>;
        let _: fn(&[Poly<R>], &Options) -> Result<Option<usize>> = api::gcd_degree_with::<R>;
        let _: fn(&[Poly<R>]) -> bool = api::are_coprime::<R>;
        let _: fn(&Poly<R>, &Poly<R>) -> Element<R> = api::resultant::<R>;
        let _: fn(&Poly<R>, &Poly<R>, &Options) -> Result<Element<R>> = api::resultant_with::<R>;
        let _: fn(&MPoly<R>, &MPoly<R>, &str) -> Result<MPoly<R>> = api::resultant_in::<R>;
        let _: fn(&MPoly<R>, &MPoly<R>, &str, &Options) -> Result<MPoly<R>> = api::resultant_in_with::<R>;
        let _: fn(&Poly<R>) -> Result<Element<R>> = api::discriminant::<R>;
        let _: fn(&Poly<R>, &Options) -> Result<Element<R>> = api::discriminant_with::<R>;
        let _: fn(&MPoly<R>, &str) -> Result<MPoly<R>> = api::discriminant_in::<R>;
        let _: fn(&MPoly<R>, &str, &Options) -> Result<MPoly<R>> = api::discriminant_in_with::<R>;
        let _: fn(&Poly<R>, &Poly<R>) -> Vec<Poly<R>> = api::subresultants::<R>;
        let _: fn(&Poly<R>, &Poly<R>, &Options) -> Result<Vec<Poly<R>>> = api::subresultants_with::<R>;
        let _: fn(&Poly<R>, &Poly<R>) -> Vec<Element<R>> = api::principal_subresultants::<R>;
        let _: fn(&Poly<R>, &Poly<R>, &Options) -> Result<Vec<Element<R>>> =
            api::principal_subresultants_with::<R>;
        let _: fn(&Poly<R>, &Poly<R>) -> Vec<(Poly<R>, Poly<R>)> = api::subresultant_cofactors::<R>;
        let _: fn(&Poly<R>, &Poly<R>, &Options) -> Result<Vec<(Poly<R>, Poly<R>)>> =
            api::subresultant_cofactors_with::<R>;
        let _: fn(&Poly<R>, &Poly<R>) -> Sequence<R> = api::euclidean_prs::<R>;
        let _: fn(&Poly<R>, &Poly<R>) -> Sequence<R> = api::reduced_prs::<R>;
        let _: fn(&Poly<R>, &Poly<R>) -> Sequence<R> = api::subresultant_prs::<R>;
        let _: fn(&Poly<R>, &Poly<R>) -> Vec<Poly<R>> = api::akritas_prs::<R>;
    });
}

fn over_gcd_domains<R: GcdDomain>() {
    through!(collins_prs, {
        let _: fn(&Element<R>, &Element<R>) -> Element<R> = api::gcd::<R>;
        let _: fn(&Element<R>, &Element<R>, &Options) -> Result<Element<R>> = api::gcd_with::<R>;
        let _: fn(&[Element<R>]) -> Element<R> = api::gcd_many::<R>;
        let _: fn(&[Element<R>], &Options) -> Result<Element<R>> = api::gcd_many_with::<R>;
        let _: fn(&Element<R>, &Element<R>) -> (Element<R>, Element<R>, Element<R>) = api::gcd_cofactors::<R>;
        let _: fn(&Element<R>, &Element<R>, &Options) -> Result<(Element<R>, Element<R>, Element<R>)> =
            api::gcd_cofactors_with::<R>;
        let _: fn(&Element<R>, &Element<R>) -> Element<R> = api::lcm::<R>;
        let _: fn(&Element<R>, &Element<R>, &Options) -> Result<Element<R>> = api::lcm_with::<R>;
        let _: fn(&Poly<R>, &Poly<R>) -> Sequence<R> = api::primitive_prs::<R>;
        let _: fn(&Poly<R>, &Poly<R>) -> Sequence<R> = api::alpak_prs::<R>;
        let _: fn(&Poly<R>, &Poly<R>, &Options) -> Result<Vec<Poly<R>>> = api::prs_with::<R>;
    });
}

fn contents<P: Polynomials<Base: GcdDomain> + GcdDomain>() {
    through!(collins_prs, {
        let _: fn(&Element<P>) -> Element<P::Base> = api::content::<P>;
        let _: fn(&Element<P>, &Options) -> Result<Element<P::Base>> = api::content_with::<P>;
        let _: fn(&Element<P>) -> Element<P> = api::primitive_part::<P>;
        let _: fn(&Element<P>, &Options) -> Result<Element<P>> = api::primitive_part_with::<P>;
    });
}

fn decompositions<P: Polynomials<Base: GcdDomain + Characteristic>>() {
    through!(collins_prs, {
        let _: fn(&Element<P>) -> Result<SquareFree<P>> = api::square_free::<P>;
        let _: fn(&Element<P>, &Options) -> Result<SquareFree<P>> = api::square_free_with::<P>;
    });
}

fn over_fields<R: Field>() {
    through!(collins_prs, {
        let _: fn(&Poly<R>, &Poly<R>) -> (Poly<R>, Poly<R>, Poly<R>) = api::xgcd::<R>;
        let _: fn(&Poly<R>, &Poly<R>, &Options) -> Result<(Poly<R>, Poly<R>, Poly<R>)> = api::xgcd_with::<R>;
        let _: fn(&Poly<R>, &Poly<R>) -> Option<Poly<R>> = api::inverse_mod::<R>;
        let _: fn(&Poly<R>, &Poly<R>, &Options) -> Result<Option<Poly<R>>> = api::inverse_mod_with::<R>;
        let _: fn(&PolyRing<R>, &[(Element<R>, Element<R>)]) -> Result<Poly<R>> = api::interpolate::<R>;
        let _: fn(&PolyRing<R>, &[(Element<R>, Element<R>)], &Options) -> Result<Poly<R>> =
            api::interpolate_with::<R>;
    });
}

fn fractions<R: Field + GcdDomain + Characteristic>() {
    through!(collins_prs, {
        let _: fn(&Poly<R>, &Poly<R>) -> Result<(Poly<R>, Vec<PartialFraction<R>>)> =
            api::partial_fractions::<R>;
        let _: fn(&Poly<R>, &Poly<R>, &Options) -> Result<(Poly<R>, Vec<PartialFraction<R>>)> =
            api::partial_fractions_with::<R>;
    });
}

fn with_zero_divisors<R: TryInverse>() {
    through!(collins_prs, {
        let _: fn(&Poly<R>, &Poly<R>) -> Result<Poly<R>, ZeroDivisor<R>> = api::try_gcd::<R>;
        let _: fn(&Poly<R>, &Poly<R>) -> Result<(Poly<R>, Poly<R>, Poly<R>), ZeroDivisor<R>> =
            api::try_xgcd::<R>;
    });
}

fn real<R: RealScalars, P: Polynomials<Base: RealScalars>>() {
    through!(collins_roots, {
        let _: fn(&Element<P>) -> Result<Vec<RealRoot>> = api::real_roots::<P>;
        let _: fn(&Element<P>, &Options) -> Result<Vec<RealRoot>> = api::real_roots_with::<P>;
        let _: fn(&Element<P>) -> Result<Rational> = api::cauchy_bound::<P>;
        let _: fn(&Element<P>) -> Result<Rational> = api::cauchy_radical_bound::<P>;
        let _: fn(&Element<P>) -> Result<Rational> = api::knuth_bound::<P>;
        let _: fn(&MPoly<R>, &MPoly<R>) -> Result<Vec<Point>> = api::intersect::<R>;
        let _: fn(&MPoly<R>, &MPoly<R>, &Options) -> Result<Vec<Point>> = api::intersect_with::<R>;
        let _: fn(Vec<std::cmp::Ordering>) -> usize = api::sign_variations;
    });
}

fn approximate<R: Ring<Elem: Into<Rational>>>() {
    let _: fn(&[&[f64]], f64) -> Result<approx::Agcd> = approx::agcd;
    let _: fn(&[&[f64]], f64, &Options) -> Result<approx::Agcd> = approx::agcd_with;
    let _: fn(&[&[f64]], usize) -> Result<approx::Agcd> = approx::agcd_of_degree;
    let _: fn(&[&[f64]], usize, &Options) -> Result<approx::Agcd> = approx::agcd_of_degree_with;
    let _: fn(&[&[f64]], f64) -> Result<usize> = approx::numerical_rank;
    let _: fn(&[&[f64]], f64, &Options) -> Result<usize> = approx::numerical_rank_with;
    let _: fn(&str) -> Result<Vec<f64>> = approx::parse_coefficients;
    let _: fn(&Poly<R>) -> Result<Vec<f64>> = approx::to_floats::<R>;
}

type Draw<R> = fn(&mut laws::Gen) -> Element<R>;

fn checks<R: Ring, D: Domain, G: GcdDomain, F: Field + GcdDomain>() {
    let _: fn(&R, Draw<R>) -> Result<(), laws::Violation> = laws::check_ring::<R>;
    let _: fn(&D, Draw<D>) -> Result<(), laws::Violation> = laws::check_domain::<D>;
    let _: fn(&G, Draw<G>) -> Result<(), laws::Violation> = laws::check_gcd_domain::<G>;
    let _: fn(&F, Draw<F>) -> Result<(), laws::Violation> = laws::check_field::<F>;
    let _: fn(&R, &mut laws::Gen) -> Element<R> = laws::sample::<R>;
    let _: fn(&mut laws::Gen) -> i64 = laws::small_integer;
}
