//! What a file system tells of who else may write to it.

use std::path::Path;

/// Whether only this machine changes the file system. Another's writes bring no event, and carry its own clock's time.
#[cfg(target_os = "linux")]
pub fn is_local(path: &Path) -> bool {
    const SHARED: [u32; 14] = [
        0x0000_6969, // NFS
        0x0000_517b, // SMB
        0xff53_4d42, // CIFS
        0xfe53_4d42, // SMB2
        0x6573_5546, // FUSE and virtiofs
        0x0102_1997, // 9P
        0x00c3_6400, // Ceph
        0x5346_414f, // OpenAFS
        0x6b41_4653, // kAFS
        0x786f_4256, // VirtualBox
        0x0116_1970, // GFS2
        0x7461_636f, // OCFS2
        0x0bd0_0bd0, // Lustre
        0x4750_4653, // GPFS
    ];
    rustix::fs::statfs(path).is_ok_and(|found| !SHARED.contains(&(found.f_type as u32)))
}

#[cfg(not(target_os = "linux"))]
pub fn is_local(_: &Path) -> bool {
    false
}
