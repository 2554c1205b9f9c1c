//! An imaginary backup tool with 59 options, written once for three libraries.
//!
//! The attributes in brackets are spelt alike in all three. Those after them are each library's own.

/// Takes the macro that defines the struct, and the derive for enums.
macro_rules! stow {
    ($define:ident, $derive:path) => {
        use std::path::PathBuf;

        #[derive($derive, Clone, Debug)]
        enum Links { Store, Follow, Skip }

        #[derive($derive, Clone, Debug)]
        enum Compression { None, Lz4, Zstd, Xz }

        #[derive($derive, Clone, Debug)]
        enum Checksum { Blake3, Sha256 }

        #[derive($derive, Clone, Debug)]
        enum Verify { Never, Sample, All }

        #[derive($derive, Clone, Debug)]
        enum Format { Text, Json, Csv }

        #[derive($derive, Clone, Debug)]
        enum Color { Auto, Always, Never }

        $define! {
            /// Copies files into a repository of snapshots.
            ///
            /// Each run makes one snapshot of the given paths. Files are cut into chunks, and a chunk that
            /// the repository already holds is not sent again, so a run costs about as much as has changed.
            ///
            /// A snapshot becomes visible only when all of its chunks are stored. A run that is interrupted
            /// leaves the repository as it was, and the next one reuses what has been sent.
            operands {
                /// The repository: a folder, or a URL.
                ///
                /// A folder that does not exist is an error, so that a disk which is not mounted does not
                /// fill the one beneath it. Use --create for the first run.
                repository: String,
                /// The files and folders to store.
                ///
                /// Without any, the working folder is stored. Relative paths are recorded as absolute ones.
                paths: Vec<PathBuf>,
            }

            "Choosing files" {
                /// Store only the files that match this pattern.
                ///
                /// A pattern without a slash matches a name at any depth, and one with a slash matches from
                /// the start of the path. Repeat the option to give several; a file needs to match one.
                include: Vec<String> [short = 'i', value_name = "GLOB"];
                /// Leave out the files that match this pattern.
                ///
                /// Patterns are written as for --include, over which they win. A folder that is left out is
                /// not entered, so nothing inside it can be included again.
                exclude: Vec<String> [short = 'e', value_name = "GLOB"];
                /// Read patterns to leave out from this file.
                ///
                /// It has one pattern on each line. Blank lines and lines that start with a hash are passed
                /// over, and a line that starts with an exclamation mark takes back an earlier one.
                exclude_from: Vec<PathBuf> [value_name = "FILE"];
                /// Leave out any folder that holds a file of this name.
                ///
                /// Many programs mark their caches with a file named CACHEDIR.TAG. The marker itself is
                /// stored, so that the folder exists after a restore.
                exclude_marked: Vec<String> [value_name = "NAME"];
                /// Store only the files with these extensions.
                ///
                /// Give them without the dot and with commas between them. Their case does not matter.
                types: Vec<String> [short = 't', value_name = "EXT"]
                    schema(delimiter = ',') clap(value_delimiter = ',') usage(delimiter = ',');
                /// Read the paths to store from this file.
                ///
                /// They are added to those on the command line. A single dash stands for standard input,
                /// which lets another program make the choice.
                paths_from: Option<PathBuf> [short = 'T', value_name = "FILE"];
                /// The paths in that file end in a zero byte.
                ///
                /// This is the only safe form for names that may hold a line end.
                null: bool [short = '0']
                    schema(requires = paths_from) clap(requires = "paths_from") usage(requires = "--paths-from");
                /// Store hidden files too.
                hidden: bool [short = 'H'];
                /// Obey the ignore files of version control.
                ///
                /// They are read in every folder on the way down, and in the folders above the first path up
                /// to the root of its checkout. Patterns on the command line win over them.
                vcs_ignore: bool [];
                /// Do not cross into other file systems.
                ///
                /// A mount point is stored as an empty folder. This keeps network shares and the kernel's own
                /// file systems out of a snapshot of the root folder.
                one_file_system: bool [short = 'x'];
                /// What to do with a symbolic link.
                ///
                /// By default the link itself is stored. When links are followed, one that leads back to a
                /// folder above it is reported and passed over.
                links: Links = "store" [short = 'L', value_name = "MODE"]
                    schema() clap() usage(value_enum);
                /// Go at most this many folders down.
                max_depth: Option<u16> [short = 'd', value_name = "LEVELS"];
                /// Leave out files that are larger than this.
                ///
                /// Each such file is named in the summary, since a missing disk image is easy to overlook.
                max_size: Option<u64> [value_name = "BYTES"];
                /// Store only the files that changed in this many hours.
                ///
                /// The snapshot is then partial, and no later run takes it as its parent.
                changed_within: Option<u32> [value_name = "HOURS"];
            }

            "Storage" {
                /// Make the repository if it does not exist.
                create: bool [];
                /// How to compress new chunks.
                ///
                /// A repository may mix methods, so this can change from run to run. A chunk that does not
                /// shrink by a twentieth is stored as it is, whatever the method.
                compression: Compression = "lz4" [short = 'c', value_name = "METHOD", env = "STOW_COMPRESSION"]
                    schema() clap() usage(value_enum);
                /// How hard to compress.
                ///
                /// Higher levels take longer to write, but hardly longer to read. Above 9 they also need
                /// several hundred megabytes for each job.
                level: u8 = "3" [short = 'l', value_name = "N"]
                    schema(range = 1..=19) clap(value_parser = clap::value_parser!(u8).range(1..=19)) usage();
                /// The average size of a chunk.
                ///
                /// Small chunks find more that is already stored, and make the index larger. After a change,
                /// the next run sends every file again.
                chunk_size: u32 = "1048576" [value_name = "BYTES"];
                /// The size of the files that chunks are packed into.
                ///
                /// Raise it for a store that charges for each request.
                pack_size: u64 = "16777216" [value_name = "BYTES"];
                /// The hash that names the chunks of a new repository.
                checksum: Checksum = "blake3" [short = 'C', value_name = "HASH"]
                    schema() clap() usage(value_enum);
                /// Compare with this snapshot instead of the latest.
                ///
                /// A file whose size, time and inode are as in the parent is not read. The choice changes
                /// only how long the run takes, and never what the snapshot holds.
                parent: Option<String> [short = 'p', value_name = "ID"];
                /// Read every file, even if it seems unchanged.
                force: bool [short = 'f']
                    schema(conflicts_with = parent) clap(conflicts_with = "parent") usage(conflicts = "--parent");
                /// Give the snapshot this tag.
                ///
                /// The rules for retention count each set of tags by itself, so hourly snapshots of one
                /// folder do not push out the weekly ones of another.
                tag: Vec<String> [value_name = "NAME"];
                /// Record this name instead of the machine's.
                host: Option<String> [value_name = "NAME", env = "STOW_HOST"];
                /// Where to keep a copy of the index.
                ///
                /// It can be deleted at any time. Without it, each run fetches the whole index first.
                cache_dir: Option<PathBuf> [value_name = "DIR", env = "STOW_CACHE_DIR"];
                /// How much to read back after writing.
                ///
                /// A sample is one pack in fifty, and at least one. Reading all of them doubles the traffic,
                /// but it is the only proof that the store kept what it accepted.
                verify: Verify = "sample" [short = 'y', value_name = "WHAT"]
                    schema() clap() usage(value_enum);
            }

            "Encryption" {
                /// Encrypt the chunks and the names of files.
                ///
                /// The store then learns only how much was written, and when. There is no way to restore a
                /// snapshot whose keys are all lost.
                encrypt: bool [short = 'E'];
                /// Let the holder of this public key restore.
                ///
                /// The machine that makes the snapshot needs no private key, so whoever breaks into it
                /// cannot read the earlier ones. Repeat the option for each holder.
                recipient: Vec<String> [short = 'r', value_name = "KEY"]
                    schema(requires = encrypt) clap(requires = "encrypt") usage(requires = "--encrypt");
                /// Read the repository's key from this file.
                ///
                /// It is refused if other users may read it.
                key_file: Option<PathBuf> [short = 'k', value_name = "FILE", env = "STOW_KEY_FILE"];
                /// Run this command to get the key.
                ///
                /// Its first line of output is the key. It inherits the terminal, so it may ask for a
                /// passphrase or for a touch of a hardware token.
                key_command: Option<String> [value_name = "COMMAND"]
                    schema(conflicts_with = key_file) clap(conflicts_with = "key_file") usage(conflicts = "--key-file");
                /// Sign the snapshot with this key.
                sign_with: Option<PathBuf> [value_name = "FILE"];
            }

            "Network" {
                /// How many files to work on at once.
                ///
                /// The default is the number of processors. On a spinning disk, two are usually faster.
                jobs: Option<u16> [short = 'j', value_name = "N", env = "STOW_JOBS"];
                /// How many connections to open to the store.
                connections: u16 = "4" [value_name = "N"];
                /// Send at most this many kilobytes a second.
                ///
                /// The limit is shared by all connections, and is averaged over about five seconds.
                upload_limit: Option<u32> [value_name = "RATE"];
                /// How often to repeat a request that failed.
                ///
                /// The pause doubles each time, starting at one second. A request that the store refuses for
                /// lack of permission or of space is never repeated.
                retries: u8 = "3" [value_name = "N"];
                /// Give up on a connection that is silent for this long.
                timeout: u32 = "60" [value_name = "SECONDS"];
                /// Connect through this proxy.
                ///
                /// Both HTTP and SOCKS proxies work. The proxy sees the name of the store, but no data.
                proxy: Option<String> [value_name = "URL", env = "STOW_PROXY"];
                /// Trust the certificates in this file too.
                ca_file: Vec<PathBuf> [value_name = "FILE"];
                /// Accept any certificate.
                ///
                /// Anyone on the way can then pose as the store. Encrypted data stays unreadable to them,
                /// but they can discard it and report success.
                insecure: bool []
                    schema(conflicts_with = ca_file) clap(conflicts_with = "ca_file") usage(conflicts = "--ca-file");
                /// Add this header to every request.
                header: Vec<String> [value_name = "LINE"];
                /// Wait this long for another run to finish.
                ///
                /// Several runs may write at once, but none while old snapshots are being removed.
                lock_wait: u32 = "0" [value_name = "SECONDS"];
            }

            "Retention" {
                /// Keep this many of the latest snapshots.
                ///
                /// Without any of these options, all snapshots are kept. With several, a snapshot stays if
                /// any one of them keeps it:
                ///
                /// - days, weeks and months are counted in local time
                ///
                /// - a period in which no snapshot was made does not count
                keep_last: Option<u32> [value_name = "N"];
                /// Keep the last snapshot of this many days.
                keep_daily: Option<u32> [value_name = "N"];
                /// Keep the last snapshot of this many weeks.
                keep_weekly: Option<u32> [value_name = "N"];
                /// Keep the last snapshot of this many months.
                keep_monthly: Option<u32> [value_name = "N"];
                /// Keep the last snapshot of this many years.
                keep_yearly: Option<u32> [value_name = "N"];
                /// Always keep the snapshots with these tags.
                keep_tags: Vec<String> [value_name = "NAME"]
                    schema(delimiter = ',') clap(value_delimiter = ',') usage(delimiter = ',');
                /// Free the space of chunks that no snapshot needs.
                ///
                /// Packs that are mostly unused are rewritten, which can take much longer than the snapshot
                /// did. Once a week is enough for most repositories.
                prune: bool [];
            }

            "Hooks" {
                /// Run this command before the first file is read.
                ///
                /// It suits dumping a database or freezing a file system. If it fails, no snapshot is made.
                before: Option<String> [value_name = "COMMAND"];
                /// Run this command at the end, even after a failure.
                ///
                /// It gets the summary as JSON on its standard input. Its own failure is reported, but does
                /// not change the exit status.
                after: Option<String> [value_name = "COMMAND"];
                /// The shell that runs those commands.
                shell: String = "sh" [value_name = "PROGRAM", env = "STOW_SHELL"];
            }

            "Output" {
                /// Show what would be stored, and write nothing.
                ///
                /// Files are still read and hashed, so the sizes in the summary are exact.
                dry_run: bool [short = 'n'];
                /// Say more; repeat for even more.
                ///
                /// Once names each new or changed file, twice every file, and three times every request.
                verbose: u8 [short = 'v'] schema(count) clap(action = clap::ArgAction::Count) usage(count);
                /// Print only errors.
                quiet: bool [short = 'q']
                    schema(conflicts_with = verbose) clap(conflicts_with = "verbose") usage(conflicts = "--verbose");
                /// The form of the summary.
                ///
                /// The text is for people, and may change. The other forms only ever gain fields.
                format: Format = "text" [short = 'o', value_name = "FORM"]
                    schema() clap() usage(value_enum);
                /// When to use colour.
                color: Color = "auto" [short = 'K', value_name = "WHEN", env = "STOW_COLOR"]
                    schema() clap() usage(value_enum);
                /// Show a progress bar.
                progress: bool [short = 'P'];
                /// Append every message to this file.
                ///
                /// Each line starts with the time and the snapshot. Under systemd it is rarely needed, since
                /// journald keeps all that is printed.
                log_file: Option<PathBuf> [value_name = "FILE"];
                /// Fail if any file could not be read.
                ///
                /// Otherwise such files are listed, and the snapshot is made without them.
                strict: bool [];
            }
        }
    };
}
