//! Every field against plain scalar arithmetic, at sizes on both sides of its cutoffs.

mod lanes;
mod naive;
mod properties;

use collins_base::{Integer, Options, Random};
use collins_galois::{Binary, BinaryExtension, Extension, FiniteField, Polys, Wide, Word, field_of_size};
use collins_kernels::{Level, primes};

fn word_primes() -> Vec<Word> {
    let moduli = [
        2,
        3,
        101,
        (1 << 31) - 1,
        primes::prime(0),
        (1 << 48) - 59,
        (1 << 48) + 21,
        (1 << 61) - 1,
        (1 << 63) - 25,
        (1 << 63) + 29,
        u64::MAX - 58,
    ];
    Level::available().into_iter().flat_map(|level| moduli.map(|p| Word::prime(p, level))).collect()
}

/// With tables and without, in characteristic 2 and odd.
fn word_extensions() -> [Word; 5] {
    [(2, 100), (2, 1 << 28), (3, 200), (5, 1 << 22), (32003, 1 << 20)]
        .map(|(p, size)| field_of_size(p, size, Level::best()))
}

fn wide(bits: u64, offset: i64, level: Level) -> Wide {
    Wide::new(&((&Integer::ONE << bits) + offset), level)
}

fn extension<F: FiniteField>(base: F, degree: usize) -> Extension<F> {
    let modulus = Polys::new(&base, &Options::new()).irreducible(degree, &mut Random::new(0)).unwrap();
    Extension::new(base, modulus)
}

#[test]
fn word_primes_have_the_properties() {
    word_primes().iter().for_each(properties::check);
}

#[test]
fn word_extensions_have_the_properties() {
    word_extensions().iter().for_each(properties::check);
}

#[test]
fn wide_primes_have_the_properties() {
    // Each unrolled length, a longer one, and primes at both ends of a number of limbs.
    for (bits, offset) in [(64, 13), (128, -159), (130, -5), (255, -19), (521, -1)] {
        properties::check(&wide(bits, offset, Level::best()));
    }
    properties::check(&wide(127, -1, Level::SCALAR));
}

#[test]
fn the_binary_field_has_the_properties() {
    [Level::best(), Level::SCALAR].map(Binary::new).iter().for_each(properties::check);
}

#[test]
fn long_extensions_have_the_properties() {
    properties::check(&extension(Word::prime((1 << 61) - 1, Level::best()), 3));
    properties::check(&extension(wide(127, -1, Level::best()), 2));
    properties::check(&extension(Binary::new(Level::best()), 70));
}

#[test]
fn binary_extensions_have_the_properties() {
    for (degree, level) in [(33, Level::SCALAR), (64, Level::best()), (130, Level::best())] {
        let modulus =
            Polys::new(&Binary::new(level), &Options::new()).irreducible(degree, &mut Random::new(0));
        properties::check(&BinaryExtension::new(&modulus.unwrap(), level));
    }
}

#[test]
fn prime_fields_compute_as_integers_do() {
    fn check<F: FiniteField>(field: &F) {
        let (p, mut random) = (field.characteristic(), Random::new(1));
        let mut values = vec![Integer::ZERO, Integer::ONE, &p >> 1, &p - 1];
        values.extend((0..20).map(|_| field.decode(&field.random(&mut random)).unwrap()));
        for (a, b) in values.iter().flat_map(|a| values.iter().map(move |b| (a, b))) {
            let (x, y) = (field.encode(a), field.encode(b));
            assert_eq!(field.decode(&field.sub(&x, &y)), Some((a - b).modulo(&p)));
            assert_eq!(
                field.decode(&field.dot([(&x, &y); 1000].into_iter())),
                Some((a * b * 1000).modulo(&p))
            );
        }
    }
    word_primes().iter().for_each(check);
    word_extensions()
        .iter()
        .map(|field| Word::prime(field.characteristic(), Level::SCALAR))
        .for_each(|f| check(&f));
    [(64, 13), (128, -159), (192, -237), (256, -189), (521, -1)]
        .iter()
        .for_each(|&(bits, offset)| check(&wide(bits, offset, Level::best())));
    check(&Binary::new(Level::best()));
}

#[test]
fn the_field_of_aes_has_its_published_product() {
    // FIPS 197, section 4.2. Its t does not generate the units.
    let field = Word::extension(2, &[1, 1, 0, 1, 1, 0, 0, 0], Level::best());
    let byte = |n: u64| field.of_digits(|i| (n >> i) & 1);
    assert!(field.digits(field.mul(byte(0x57), byte(0x83))).eq(field.digits(byte(0xc1))));
}

#[test]
fn products_beyond_the_longest_transform_are_split() {
    let (field, options, mut random) =
        (field_of_size(2, 1 << 60, Level::best()), Options::new(), Random::new(2));
    let len = field.cutoffs().transform / 2 + 9;
    let [a, b] = [(); 2].map(|()| naive::random_poly(&field, len, &mut random));
    let (product, x) = (Polys::new(&field, &options).mul(&a, &b).unwrap(), field.random(&mut random));
    let value = |poly: &[_]| naive::value(&field, poly, &x);
    assert!(field.equal(value(&product), field.mul(value(&a), value(&b))));
}
