//! 2016 settings.
#![allow(dead_code, reason = "the fields are read through `Debug`")]

#[macro_use]
mod shared;

sections! {
    s0 S0 s1 S1 s2 S2 s3 S3 s4 S4 s5 S5 s6 S6 s7 S7 s8 S8 s9 S9 s10 S10 s11 S11 s12 S12 s13 S13 s14 S14 s15
    S15 s16 S16 s17 S17 s18 S18 s19 S19 s20 S20 s21 S21 s22 S22 s23 S23 s24 S24 s25 S25 s26 S26 s27 S27 s28
    S28 s29 S29 s30 S30 s31 S31 s32 S32 s33 S33 s34 S34 s35 S35 s36 S36 s37 S37 s38 S38 s39 S39 s40 S40 s41
    S41 s42 S42 s43 S43 s44 S44 s45 S45 s46 S46 s47 S47 s48 S48 s49 S49 s50 S50 s51 S51 s52 S52 s53 S53 s54
    S54 s55 S55 s56 S56 s57 S57 s58 S58 s59 S59 s60 S60 s61 S61 s62 S62 s63 S63 s64 S64 s65 S65 s66 S66 s67
    S67 s68 S68 s69 S69 s70 S70 s71 S71 s72 S72 s73 S73 s74 S74 s75 S75 s76 S76 s77 S77 s78 S78 s79 S79 s80
    S80 s81 S81 s82 S82
}

fn main() {
    shared::finish(<Config as confshape::Schema>::from_args_and_env());
}
