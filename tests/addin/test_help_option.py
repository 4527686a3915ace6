import pytest
from click.testing import CliRunner

from addin.cli import commands


@pytest.mark.parametrize("command", [[], *([name] for name in commands.commands)], ids=str)
def test_h_is_short_for_help(command):
    short, long = (CliRunner().invoke(commands, [*command, flag]) for flag in ("-h", "--help"))
    assert short.exit_code == 0 and short.output.startswith("Usage:") and short.output == long.output
