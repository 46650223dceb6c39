"""The man page and the completion scripts agree with --help, in the real groff and shells."""

import os
import pty
import re
import select
import shlex
import subprocess

import pytest


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, check=False, **options)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


def commands_of(flexvrp):
    listing = flexvrp("--help").stdout.split("Commands:\n")[1].split("\n\n")[0]
    commands = re.findall(r"^  (\w+)", listing, re.MULTILINE)
    assert "solve" in commands
    return commands


def flags_of(flexvrp, *command):
    return set(re.findall(r"^  (?:-\w,)?(--[\w-]+)", flexvrp(*command, "--help").stdout, re.M))


def test_the_man_page_has_every_command_and_flag(flexvrp):
    source = flexvrp("--generate", "man").stdout
    page = run("groff", "-man", "-ww", "-Tascii", "-P-cbou", input=source)
    own, rest = page.split("\nCOMMANDS\n")
    sections = dict(re.findall(r"^   (\w+)\n(.*?)(?=^ {0,3}\w)", rest, re.M | re.DOTALL))
    assert list(sections) == commands_of(flexvrp)
    assert flags_of(flexvrp) == set(re.findall(r"--[\w-]+", own))
    for command, text in sections.items():
        text += "".join(sections[other] for other in re.findall(r"as for (\w+)\.", text))
        assert flags_of(flexvrp, command) <= set(re.findall(r"--[\w-]+", text))
    assert "flexvrp check [OPTION]... FILE PLAN" in own
    assert "FLEXVRP_REDIS" in rest.split("\nENVIRONMENT\n")[1]


class Terminal:
    """An interactive shell, in which Tab is really pressed."""

    def __init__(self, command, setup, directory):
        self.keys, theirs = pty.openpty()
        environment = {"PATH": os.environ["PATH"], "HOME": str(directory), "TERM": "dumb"}
        ends = {"stdin": theirs, "stdout": theirs, "stderr": theirs}
        self.shell = subprocess.Popen(
            ["setsid", "--ctty", *command], cwd=directory, env=environment, **ends
        )
        os.close(theirs)
        # The command prints what it was given, and then comes a prompt.
        self.type('flexvrp() { printf "<%s>" "$@"; }; PS1=$(printf "rea%s" dy:); ' + setup)

    def type(self, line):
        os.write(self.keys, f"{line}\n".encode())
        shown = b""
        while not re.search(rb"\n.*ready:", shown, re.DOTALL):
            assert select.select([self.keys], [], [], 30)[0], shown
            shown += os.read(self.keys, 65536)
        return shown.decode()

    def complete(self, line):
        return re.findall("<(.*?)>", self.type(f"flexvrp {line}\t").rsplit("\n", 1)[1])[-1]

    def close(self):
        self.shell.kill()
        self.shell.wait()
        os.close(self.keys)


@pytest.fixture(params=["bash", "zsh", "fish"])
def complete(request, flexvrp, tmp_path):
    """complete(arguments) is the last argument after a press of Tab."""
    shell = request.param
    (tmp_path / "_flexvrp").write_text(flexvrp("--generate", shell).stdout)
    (tmp_path / "my day.json").touch()
    if shell == "fish":

        def ask(line):
            script = f"source _flexvrp; complete -C {shlex.quote('flexvrp ' + line)}"
            environment = {"PATH": f"{flexvrp.path.parent}:/usr/bin:/bin", "HOME": str(tmp_path)}
            offers = run("fish", "--no-config", "-c", script, cwd=tmp_path, env=environment)
            return offers.split("\n")[0].split("\t")[0] or line.split()[-1]

        yield ask
        return
    command, setup = {
        "bash": (["bash", "--norc"], ". ./_flexvrp"),
        "zsh": (["zsh", "-f", "+o", "promptsp"], "fpath+=($PWD); autoload compinit; compinit -u"),
    }[shell]
    terminal = Terminal(command, setup, tmp_path)
    yield terminal.complete
    terminal.close()


def test_tab_completes_commands_flags_values_and_files(complete):
    for line, completed in [
        ("sol", "solve"),
        ("--vers", "--version"),
        ("--generate z", "zsh"),
        ("solve --iter", "--iterations"),
        ("solve --method an", "anneal"),
        ("solve --method=an", "--method=anneal"),
        ("solve my", "my day.json"),
        ("solve a.json -o my", "my day.json"),
        ("check a.json my", "my day.json"),
        ("worker --key my", "my day.json"),
        ("submit --key my", "my"),  # Here the key is any text.
        ("solve --time my", "my"),
        ("cancel my", "my"),
        ("worker --meth", "--meth"),  # Another command's flag.
    ]:
        assert complete(line).rstrip("=") == completed, line


def test_tab_knows_every_flag_of_every_command(complete, flexvrp):
    for command in commands_of(flexvrp):
        flags = flags_of(flexvrp, command)
        for flag in flags:
            if sum(other.startswith(flag[:-1]) for other in flags) == 1:
                assert complete(f"{command} {flag[:-1]}").rstrip("=") == flag
