//! 240 settings in one struct.
#![allow(dead_code, reason = "the fields are read through `Debug`")]

#[macro_use]
mod shared;

/// The service's 24 settings, and further ones of the same six kinds.
macro_rules! define {
    ($($host:ident $port:ident $flag:ident $text:ident $number:ident $path:ident;)*) => {
        service! {
            derived [
                #[schema(env_prefix = "APP_")]
                #[cfg_attr(not(feature = "scan"), schema(unknown_env = "ignore"))]
                Config
            ]
            $(
                $host: String, "", concat!("Sets the ", stringify!($host), " of the service."), "localhost", "";
                $port: u16, "", concat!("Sets the ", stringify!($port), " of the service."), 8080, "";
                $flag: bool, "", concat!("Sets the ", stringify!($flag), " of the service.");
                $text: Option<String>, "", concat!("Sets the ", stringify!($text), " of the service.");
                $number: u64, "", concat!("Sets the ", stringify!($number), " of the service."), 30, "";
                $path: std::path::PathBuf, "", concat!("Sets the ", stringify!($path), " of the service."), "/var/lib/app", "";
            )*
        }
    };
}

define! {
    host_n1 port_n1 verbose_n1 region_n1 timeout_n1 data_dir_n1;
    host_n2 port_n2 verbose_n2 region_n2 timeout_n2 data_dir_n2;
    host_n3 port_n3 verbose_n3 region_n3 timeout_n3 data_dir_n3;
    host_n4 port_n4 verbose_n4 region_n4 timeout_n4 data_dir_n4;
    host_n5 port_n5 verbose_n5 region_n5 timeout_n5 data_dir_n5;
    host_n6 port_n6 verbose_n6 region_n6 timeout_n6 data_dir_n6;
    host_n7 port_n7 verbose_n7 region_n7 timeout_n7 data_dir_n7;
    host_n8 port_n8 verbose_n8 region_n8 timeout_n8 data_dir_n8;
    host_n9 port_n9 verbose_n9 region_n9 timeout_n9 data_dir_n9;
    host_n10 port_n10 verbose_n10 region_n10 timeout_n10 data_dir_n10;
    host_n11 port_n11 verbose_n11 region_n11 timeout_n11 data_dir_n11;
    host_n12 port_n12 verbose_n12 region_n12 timeout_n12 data_dir_n12;
    host_n13 port_n13 verbose_n13 region_n13 timeout_n13 data_dir_n13;
    host_n14 port_n14 verbose_n14 region_n14 timeout_n14 data_dir_n14;
    host_n15 port_n15 verbose_n15 region_n15 timeout_n15 data_dir_n15;
    host_n16 port_n16 verbose_n16 region_n16 timeout_n16 data_dir_n16;
    host_n17 port_n17 verbose_n17 region_n17 timeout_n17 data_dir_n17;
    host_n18 port_n18 verbose_n18 region_n18 timeout_n18 data_dir_n18;
    host_n19 port_n19 verbose_n19 region_n19 timeout_n19 data_dir_n19;
    host_n20 port_n20 verbose_n20 region_n20 timeout_n20 data_dir_n20;
    host_n21 port_n21 verbose_n21 region_n21 timeout_n21 data_dir_n21;
    host_n22 port_n22 verbose_n22 region_n22 timeout_n22 data_dir_n22;
    host_n23 port_n23 verbose_n23 region_n23 timeout_n23 data_dir_n23;
    host_n24 port_n24 verbose_n24 region_n24 timeout_n24 data_dir_n24;
    host_n25 port_n25 verbose_n25 region_n25 timeout_n25 data_dir_n25;
    host_n26 port_n26 verbose_n26 region_n26 timeout_n26 data_dir_n26;
    host_n27 port_n27 verbose_n27 region_n27 timeout_n27 data_dir_n27;
    host_n28 port_n28 verbose_n28 region_n28 timeout_n28 data_dir_n28;
    host_n29 port_n29 verbose_n29 region_n29 timeout_n29 data_dir_n29;
    host_n30 port_n30 verbose_n30 region_n30 timeout_n30 data_dir_n30;
    host_n31 port_n31 verbose_n31 region_n31 timeout_n31 data_dir_n31;
    host_n32 port_n32 verbose_n32 region_n32 timeout_n32 data_dir_n32;
    host_n33 port_n33 verbose_n33 region_n33 timeout_n33 data_dir_n33;
    host_n34 port_n34 verbose_n34 region_n34 timeout_n34 data_dir_n34;
    host_n35 port_n35 verbose_n35 region_n35 timeout_n35 data_dir_n35;
    host_n36 port_n36 verbose_n36 region_n36 timeout_n36 data_dir_n36;
}

fn main() {
    shared::finish(<Config as confshape::Schema>::from_args_and_env());
}
