"""Types a line into a real interactive shell, presses Tab, and prints the words that the program then gets.

usage: complete.py SHELL SCRIPT LINE
"""

import os
import pty
import select
import sys
import time

shell, script, line = sys.argv[1:]
commands = {
    "bash": (["bash", "--norc", "-i"], "odd() { printf '<%s>' \"$@\" >got.part; mv got.part got; }"),
    "zsh": (["zsh", "-f", "-i"], "autoload -U compinit; compinit -D -u; odd() { printf '<%s>' \"$@\" >got.part; mv got.part got }"),
    "fish": (["fish", "--no-config", "-i"], "function odd; printf '<%s>' $argv >got.part; mv got.part got; end"),
}
argv, setup = commands[shell]

pid, terminal = pty.fork()
if pid == 0:
    os.execvpe(argv[0], argv, {**os.environ, "TERM": "dumb", "HOME": os.getcwd()})


def wait_for(name):
    deadline, screen = time.monotonic() + 30, b""
    while not os.path.exists(name):
        if time.monotonic() > deadline:
            os.kill(pid, 9)
            sys.exit(f"{shell} never wrote {name}: {screen!r}")
        if select.select([terminal], [], [], 0.02)[0]:
            screen += os.read(terminal, 4096)


os.write(terminal, f"{setup}; source {script}; touch ready\n".encode())
wait_for("ready")
time.sleep(0.2)
os.write(terminal, f"{line}\t\n".encode())
wait_for("got")
os.kill(pid, 9)
print(open("got").read())
