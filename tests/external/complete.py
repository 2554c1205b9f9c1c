"""Types lines into a real interactive shell, presses Tab after each, and prints the words that the program then gets.

usage: complete.py SHELL SCRIPT LINE...
"""

import fcntl
import os
import pty
import select
import struct
import sys
import termios
import time

shell, script, *lines = sys.argv[1:]
argv, setup = {
    "bash": (["bash", "--norc", "-i"], f'eval "$(cat {script})"'),
    "zsh": (["zsh", "-f", "-i"], f"autoload -U compinit; compinit -D -u; source {script}"),
    "zsh-fpath": (["zsh", "-f", "-i"], f"cp {script} ~/_tool; fpath+=(~); autoload -U compinit; compinit -D -u"),
    "fish": (["fish", "--no-config", "-i"], f"source {script}"),
    "elvish": (["elvish", "-norc"], f"eval (slurp <{script})"),
    "nushell": (["nu", "--no-config-file", "--no-history"], f"source {script}"),
    "powershell": (["pwsh", "-NoLogo", "-NoProfile"], f". {script}"),
}[shell]
# The first Enter only closes the menu of these shells.
enter = b"\r\r" if shell in ("elvish", "nushell") else b"\r"
# Line editors wait for the terminal to answer these.
replies = {b"\x1b[6n": b"\x1b[1;1R", b"\x1b[c": b"\x1b[?6c", b"\x1b[0c": b"\x1b[?6c"}

pid, terminal = pty.fork()
if pid == 0:
    quiet = {"POWERSHELL_TELEMETRY_OPTOUT": "1", "POWERSHELL_UPDATECHECK": "Off"}
    home = os.path.abspath("home")
    usual = {"PATH": os.environ["PATH"], "TERM": "xterm", "LANG": "C.UTF-8"}
    os.execvpe(argv[0], argv, {**usual, **quiet, "HOME": home, "HOSTFILE": f"{home}/hosts"})
fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack("4H", 24, 200, 0, 0))
screen = b""


def read(seconds):
    """Takes what the shell writes within a time, and says whether it wrote anything."""
    global screen
    if not select.select([terminal], [], [], seconds)[0]:
        return False
    written = os.read(terminal, 65536)
    screen += written
    for question, reply in replies.items():
        os.write(terminal, reply * written.count(question))
    return True


def wait_until(is_done, what):
    deadline = time.monotonic() + 60
    while not is_done():
        if time.monotonic() > deadline:
            sys.exit(f"{shell} never {what}: {screen[-2000:]!r}")
        read(0.02)


def settle():
    """Waits until the line editor has the terminal and is quiet, since some drop what is typed ahead."""
    wait_until(lambda: not read(0.2) and not termios.tcgetattr(terminal)[3] & termios.ICANON, "came to rest")


def run(keys):
    settle()
    os.write(terminal, keys)
    settle()
    os.write(terminal, enter)
    wait_until(lambda: os.path.exists("got"), f"ran {keys}")
    with open("got", encoding="utf-8") as file:
        words = file.read()
    os.remove("got")
    return words


try:
    wait_until(lambda: screen, "started")
    run(f"{setup}; tool".encode())
    for line in lines:
        print(run(f"{line}\t".encode()), flush=True)
finally:
    os.kill(pid, 9)
