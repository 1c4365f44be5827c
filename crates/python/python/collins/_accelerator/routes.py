"""The functions of SymPy that are diverted, each with its route.

`Poly`, `DMP_Python`, the methods of `PolyRing` and `PolyElement`, `DomainMatrix` and `Matrix` all end in
these. So does `DUP_Flint`, for what it does not hand to FLINT.
"""

from types import FunctionType

from sympy.matrices.determinant import _det_bareiss
from sympy.matrices.inverse import _inv_DM
from sympy.matrices.reductions import _rank, _rref_dm
from sympy.polys import euclidtools, factortools, groebnertools, sqfreetools
from sympy.polys.matrices.ddm import DDM
from sympy.polys.matrices.dense import ddm_irref
from sympy.polys.matrices.domainmatrix import DomainMatrix
from sympy.polys.matrices.rref import _dm_rref
from sympy.polys.matrices.sdm import SDM, sdm_irref, sdm_rref_den
from sympy.polys.rings import PolyElement

from . import factoring, gcds, ideals, matrices, resultants, shortcuts
from .diversion import Route

ROUTES: dict[FunctionType, Route] = {
    PolyElement.cofactors: gcds.sparse,
    euclidtools.dup_inner_gcd: gcds.univariate,
    euclidtools.dmp_inner_gcd: gcds.multivariate,
    euclidtools.dup_resultant: resultants.univariate_resultant,
    euclidtools.dmp_resultant: resultants.resultant,
    euclidtools.dup_discriminant: resultants.univariate_discriminant,
    euclidtools.dmp_discriminant: resultants.discriminant,
    factortools.dup_zz_factor: factoring.univariate,
    factortools.dup_ext_factor: factoring.univariate,
    factortools.dup_qq_i_factor: factoring.univariate,
    factortools.dup_gf_factor: factoring.univariate,
    factortools.dmp_zz_factor: factoring.multivariate,
    factortools.dmp_ext_factor: factoring.multivariate,
    factortools.dmp_qq_i_factor: factoring.multivariate,
    sqfreetools.dup_sqf_list: factoring.univariate_square_free,
    sqfreetools.dmp_sqf_list: factoring.square_free,
    groebnertools._buchberger: ideals.basis,
    groebnertools._f5b: ideals.basis,
    DDM.det: matrices.determinant,
    DDM.charpoly: matrices.characteristic_polynomial,
    SDM.charpoly: matrices.characteristic_polynomial,
    DDM.inv: matrices.dense_inverse,
    ddm_irref: matrices.dense_echelon,
    sdm_irref: matrices.sparse_echelon,
    sdm_rref_den: matrices.scaled_echelon,
    DomainMatrix.charpoly_base: shortcuts.characteristic_polynomial,
    _dm_rref: shortcuts.domain_echelon,
    _rref_dm: shortcuts.matrix_echelon,
    _inv_DM: shortcuts.matrix_inverse,
    _det_bareiss: shortcuts.matrix_determinant,
    _rank: shortcuts.matrix_rank,
}
