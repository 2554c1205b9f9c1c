//! The settings that the programs share. Each list is handed to a macro of the program's own.
#![allow(unused_macros, dead_code, reason = "each program uses a part")]

/// Prints the result on request, so that the driver can compare programs without measuring that.
pub fn finish(value: impl std::fmt::Debug) {
    let value = std::hint::black_box(value);
    if std::env::var_os("SHOW").is_some() {
        println!("{value:?}");
    }
}

/// A service's 24 settings: name, type, variable, doc, and the default as a literal and as text.
macro_rules! service {
    ($define:ident $($before:tt)*) => {
        $define! {
            $($before)*
            host: String, "APP_HOST", "Sets the host of the service.", "localhost", "localhost";
            port: u16, "APP_PORT", "Sets the port of the service.", 8080, "8080";
            verbose: bool, "APP_VERBOSE", "Sets the verbose of the service.";
            region: Option<String>, "APP_REGION", "Sets the region of the service.";
            timeout: u64, "APP_TIMEOUT", "Sets the timeout of the service.", 30, "30";
            data_dir: std::path::PathBuf, "APP_DATA_DIR", "Sets the data dir of the service.", "/var/lib/app", "/var/lib/app";
            db_host: String, "APP_DB_HOST", "Sets the db host of the service.", "localhost", "localhost";
            db_port: u16, "APP_DB_PORT", "Sets the db port of the service.", 8080, "8080";
            dry_run: bool, "APP_DRY_RUN", "Sets the dry run of the service.";
            db_user: Option<String>, "APP_DB_USER", "Sets the db user of the service.";
            db_timeout: u64, "APP_DB_TIMEOUT", "Sets the db timeout of the service.", 30, "30";
            log_dir: std::path::PathBuf, "APP_LOG_DIR", "Sets the log dir of the service.", "/var/lib/app", "/var/lib/app";
            cache_host: String, "APP_CACHE_HOST", "Sets the cache host of the service.", "localhost", "localhost";
            cache_port: u16, "APP_CACHE_PORT", "Sets the cache port of the service.", 8080, "8080";
            metrics: bool, "APP_METRICS", "Sets the metrics of the service.";
            cache_user: Option<String>, "APP_CACHE_USER", "Sets the cache user of the service.";
            cache_ttl: u64, "APP_CACHE_TTL", "Sets the cache ttl of the service.", 30, "30";
            cache_dir: std::path::PathBuf, "APP_CACHE_DIR", "Sets the cache dir of the service.", "/var/lib/app", "/var/lib/app";
            smtp_host: String, "APP_SMTP_HOST", "Sets the smtp host of the service.", "localhost", "localhost";
            smtp_port: u16, "APP_SMTP_PORT", "Sets the smtp port of the service.", 8080, "8080";
            trace: bool, "APP_TRACE", "Sets the trace of the service.";
            smtp_user: Option<String>, "APP_SMTP_USER", "Sets the smtp user of the service.";
            smtp_timeout: u64, "APP_SMTP_TIMEOUT", "Sets the smtp timeout of the service.", 30, "30";
            spool_dir: std::path::PathBuf, "APP_SPOOL_DIR", "Sets the spool dir of the service.", "/var/lib/app", "/var/lib/app";
        }
    };
}

/// 50 numbers, then 50 texts.
macro_rules! hundred {
    ($define:ident) => {
        $define! {
            n0 n1 n2 n3 n4 n5 n6 n7 n8 n9 n10 n11 n12 n13 n14 n15 n16 n17 n18 n19 n20 n21 n22 n23 n24 n25 n26
            n27 n28 n29 n30 n31 n32 n33 n34 n35 n36 n37 n38 n39 n40 n41 n42 n43 n44 n45 n46 n47 n48 n49;
            t0 t1 t2 t3 t4 t5 t6 t7 t8 t9 t10 t11 t12 t13 t14 t15 t16 t17 t18 t19 t20 t21 t22 t23 t24 t25 t26
            t27 t28 t29 t30 t31 t32 t33 t34 t35 t36 t37 t38 t39 t40 t41 t42 t43 t44 t45 t46 t47 t48 t49
        }
    };
}

/// Defines a struct of the service's settings for confshape.
macro_rules! derived {
    ([$(#[$outer:meta])* $ty:ident] $($name:ident: $kind:ty, $variable:tt, $doc:expr $(, $default:tt, $text:tt)?;)*) => {
        #[derive(confshape::Schema, Debug)]
        $(#[$outer])*
        struct $ty {
            $(#[doc = $doc] $(#[schema(default = $default)])? $name: $kind,)*
        }
    };
}

/// The service's settings, and sections that each hold them again under a type of their own.
macro_rules! sections {
    ($($name:ident $ty:ident)*) => {
        service!(derived [Service]);
        $(service!(derived [$ty]);)*

        #[derive(confshape::Schema, Debug)]
        #[schema(env_prefix = "APP_")]
        struct Config {
            #[schema(flatten)]
            service: Service,
            $($name: $ty,)*
        }
    };
}

/// A tool whose every command has three settings.
macro_rules! commands {
    ($($name:ident)*) => {
        #[derive(confshape::Schema, Debug)]
        enum Tool {
            $(
                /// Does one thing.
                $name {
                    /// Does it anyway.
                    force: bool,
                    /// How often to do it.
                    #[schema(default = 1)]
                    times: u32,
                    /// What to do it to.
                    target: Option<String>,
                },
            )*
        }
    };
}
