"""The least inputs that go to Collins. At zero, every input that has a route takes it.

Each is about where the two times cross for random input with one-digit coefficients, on SymPy's own
integers. The routes without a cutoff are no slower than SymPy on their smallest input.
"""

# Coefficients of two polynomials in one variable over Z or Z[i], together, for a GCD or a resultant.
INTEGER_PAIR_LENGTH = 8
# Coefficients of a polynomial in one variable over Z, for its irreducible or square-free factors.
INTEGER_FACTOR_LENGTH = 3
# Terms of all the generators of an ideal.
GROEBNER_TERMS = 4

# Rows of a matrix over Z, over Q or GF(p), and over any other domain.
INTEGER_MATRIX_ROWS = 10
NUMBER_MATRIX_ROWS = 5
MATRIX_ROWS = 2
# Rows over Z for the fraction-free echelon form, which costs a determinant for each pivot.
INTEGER_SCALED_ROWS = 40

# Collins's matrices are dense. For each cell of one, a sparse matrix must have this many entries, and
# cost SymPy this many operations on numbers, or on other elements.
DENSITY = 0.005
NUMBER_OPERATIONS = 0.5
OPERATIONS = 0.05
# The least share of the minors tried for the fraction-free form that must be pivots.
PIVOT_SHARE = 0.3
