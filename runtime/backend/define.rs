//! Macros that define a back end on intrinsics, and hold the arguments for its soundness.

/// Defines `$isa`, a token that exists only where the CPU has the `$feature`s. One list serves to
/// detect the features and to enable them, so the two cannot disagree.
macro_rules! token {
    ($isa:ident, $($feature:tt),+) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) struct $isa(());

        impl $isa {
            #[inline]
            pub(in crate::backend) fn detect() -> Option<Self> {
                cpufeatures::new!(features, $($feature),+);
                features::get().then_some(Self(()))
            }

            #[inline]
            $(#[target_feature(enable = $feature)])+
            fn enabled<R>(work: impl FnOnce() -> R) -> R {
                work()
            }
        }
    };
}

/// Defines methods that are each one `unsafe` expression in the intrinsics of a token's features.
macro_rules! intrinsics {
    ($(fn $name:ident $parameters:tt -> $output:ty = $body:expr;)+) => {$(
        #[inline(always)]
        fn $name $parameters -> $output {
            // SAFETY: `self` is a token or a vector made by one, so the CPU has the features.
            // Every pointer comes from a slice that is cut, right there, to the length accessed,
            // and no access needs more alignment than its slice has.
            unsafe { $body }
        }
    )+};
}

/// Defines the vector type `$vector` around a `$register`, with its bitwise operators.
macro_rules! register {
    ($vector:ident($register:ty), $xor:ident, $and:ident, $or:ident) => {
        #[derive(Clone, Copy)]
        pub(crate) struct $vector($register);

        register!($vector, BitXor, bitxor, $xor);
        register!($vector, BitAnd, bitand, $and);
        register!($vector, BitOr, bitor, $or);
    };
    ($vector:ident, $trait:ident, $method:ident, $intrinsic:ident) => {
        impl core::ops::$trait for $vector {
            type Output = Self;
            intrinsics! {
                fn $method(self, other: Self) -> Self = Self($intrinsic(self.0, other.0));
            }
        }
    };
}

/// The items of `impl Isa` that follow from a token, its `$name` and its `$registers` interleaved.
macro_rules! isa {
    ($name:literal, $registers:literal) => {
        type Wide = $crate::backend::Interleaved<Self, $registers>;

        fn name(self) -> &'static str {
            $name
        }

        #[inline(always)]
        fn wide(self) -> Self::Wide {
            $crate::backend::Interleaved(self)
        }

        #[inline(always)]
        fn enter<R>(self, work: impl FnOnce() -> R) -> R {
            // SAFETY: the token exists only where `detect` found the features that this enables.
            unsafe { Self::enabled(work) }
        }
    };
}
