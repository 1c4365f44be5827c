//! The operators of number types.

/// Gives a number type an operator in all its forms, from one function on two references.
#[doc(hidden)]
#[macro_export]
macro_rules! number_operator {
    ($type:ty, $op:ident::$method:ident, $assign:ident::$assign_method:ident, $function:expr) => {
        impl std::ops::$assign<&$type> for $type {
            #[inline]
            fn $assign_method(&mut self, other: &$type) {
                *self = std::ops::$op::$method(&*self, other);
            }
        }

        $crate::number_operator!($type, $op::$method, $assign::$assign_method, $function, assignment given);
    };
    ($type:ty, $op:ident::$method:ident, $assign:ident::$assign_method:ident, $function:expr, assignment given) => {
        impl std::ops::$op<&$type> for &$type {
            type Output = $type;

            #[inline]
            fn $method(self, other: &$type) -> $type {
                $function(self, other)
            }
        }

        impl std::ops::$op<$type> for &$type {
            type Output = $type;

            #[inline]
            fn $method(self, other: $type) -> $type {
                std::ops::$op::$method(self, &other)
            }
        }

        impl std::ops::$op<&$type> for $type {
            type Output = $type;

            #[inline]
            fn $method(mut self, other: &$type) -> $type {
                std::ops::$assign::$assign_method(&mut self, other);
                self
            }
        }

        impl std::ops::$op<i64> for &$type {
            type Output = $type;

            #[inline]
            fn $method(self, other: i64) -> $type {
                std::ops::$op::$method(self, &<$type>::from(other))
            }
        }

        impl std::ops::$op<i64> for $type {
            type Output = $type;

            #[inline]
            fn $method(self, other: i64) -> $type {
                std::ops::$op::$method(self, &<$type>::from(other))
            }
        }

        impl std::ops::$op for $type {
            type Output = $type;

            #[inline]
            fn $method(self, other: $type) -> $type {
                std::ops::$op::$method(self, &other)
            }
        }

        impl std::ops::$assign for $type {
            #[inline]
            fn $assign_method(&mut self, other: $type) {
                std::ops::$assign::$assign_method(self, &other);
            }
        }
    };
}
