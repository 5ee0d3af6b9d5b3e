"""The commands and their options."""

import argparse
import os
import sys
from collections.abc import Sequence
from typing import NoReturn

from soltui.model.codes import KINDS
from soltui.model.header import LAYOUTS
from soltui.support.errors import SoltuiError, did_you_mean
from soltui.version import __version__
from soltui.writers.formats import FORMATS

COMMANDS = {
    "view": "open the viewer (the default; without a terminal, the same as list)",
    "demo": "open the viewer on a failed SNOPT run that ships with soltui",
    "list": "print the tables, with each entry's violation",
    "export": "write the exact PRINT listing, or a SOLUTION, CSV or JSON file",
    "check": "say why a run failed; exit 0 if it is sound and 1 if not",
    "diff": "compare two solves; exit 0 if they are the same and 1 if not",
}
_FILE = "a PRINT, SUMMARY, SOLUTION or JSON file, or an MPS or LP model; - for standard input"
_EXAMPLES = """examples:
  soltui SNOPT_print.out
  soltui check runs/
  soltui list run.out --filter infeasible --sort violation:desc
  soltui list run.out --section iterations
  soltui export run.out -o run.csv
  soltui diff good.out bad.out

`soltui COMMAND --help` lists a command's options; ? in the viewer lists its keys."""


class _ArgumentParser(argparse.ArgumentParser):
    """This parser raises on bad usage, so that `main` reports it as it does any other error."""

    def error(self, message: str) -> NoReturn:
        raise SoltuiError(f"{message} (see {self.prog} --help)")


def _parse_solve(text: str) -> int | str:
    is_number = text.isascii() and text.isdigit() and len(text) < 10
    if text != "all" and not is_number:
        raise argparse.ArgumentTypeError(f"expected a number from 1, or all, not {text!r}")
    return text if text == "all" else int(text)


def _parse_two_solves(text: str) -> list[int | str]:
    return [_parse_solve(part) for part in text.split(",")]


def _add_options(parser: argparse.ArgumentParser, command: str) -> None:
    add = parser.add_argument
    if command == "diff":
        add("file", metavar="OLD", help=_FILE)
        add("new", metavar="NEW", nargs="?", help="without it, two solves of OLD are compared")
        solves = "which solves to compare (default: the last of each file, or one file's last two)"
        add("--solve", type=_parse_two_solves, action="extend", metavar="OLD[,NEW]", help=solves)
    else:
        if command in ("view", "check"):
            add("files", metavar="FILE", nargs="+", help=f"{_FILE}; or a folder of them")
        elif command != "demo":
            add("file", metavar="FILE", help=_FILE)
        add(
            "--solve",
            type=_parse_solve,
            metavar="N|all",
            help="which solve, from 1 (default: the last)",
        )
    if command != "check":
        add("--filter", default="", metavar="EXPR", help="such as: infeasible or abs(dual)>1e3")
        add("--sort", metavar="FIELD[:desc]", help="such as violation:desc or abs(dual):desc")
        sections = KINDS if command == "diff" else (*KINDS, "iterations")
        add("--section", choices=sections, help="one table only")
    if command == "export":
        add("-o", "--output", metavar="OUT", help="a file to write (default: standard output)")
        formats = "default: print, or what the suffix .csv or .json of OUT says"
        add("--format", choices=FORMATS, help=formats)
        add("--layout", choices=LAYOUTS, help="default: the source's own")
    if command == "check":
        add("--json", action="store_true", help="print JSON")
        strict = "also exit 1 on an error finding, or a certain or likely cause"
        add("--strict", action="store_true", help=strict)
    if command == "view":
        add("-f", "--follow", action="store_true", help="keep reading as the file grows")
    if command in ("view", "demo", "diff"):
        add("--no-mouse", action="store_true", help="leave the mouse to the terminal")
    if command != "demo":
        add("--row-names", metavar="FILE", help="one name a line (default: FILE's stem + .row)")
        add("--column-names", metavar="FILE", help="one name a line (default: FILE's stem + .col)")
        add("--names", metavar="FILE", help="captured output of pyOptSparse, OpenMDAO or Dymos")


def parse(arguments: Sequence[str]) -> argparse.Namespace:
    parser = _ArgumentParser(
        prog="soltui",
        usage="soltui [COMMAND] FILE [options]",
        description="View, check and export the solution listings of SNOPT, MINOS and SQOPT.",
        epilog=_EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"soltui {__version__}")
    commands = parser.add_subparsers(dest="command", title="commands", metavar="", prog="soltui")
    for command, summary in COMMANDS.items():
        # No abbreviations: a later option must not break a script that used one.
        options = commands.add_parser(
            command, help=summary, description=summary, allow_abbrev=False
        )
        _add_options(options, command)
    if not arguments:
        parser.print_help(sys.stderr)
        parser.exit(2)
    if arguments[0] not in (*COMMANDS, "-h", "--help", "--version"):
        _refuse_misspelt_command(arguments)
        arguments = ["view", *arguments]
    args, rest = parser.parse_known_args(arguments)
    # argparse takes only the files that stand side by side.
    has_unknown_option = any(word.startswith("-") and word != "-" for word in rest)
    if "files" in args and not has_unknown_option:
        args.files += rest
    elif rest:
        parser.error(f"unrecognized arguments: {' '.join(rest)}")
    return args


def _refuse_misspelt_command(arguments: Sequence[str]) -> None:
    """Catch `soltui chekc run.out`, which would else be taken for two files to view."""
    first = arguments[0]
    if len(arguments) == 1 or not first.isalpha() or os.path.exists(first):
        return
    if hint := did_you_mean(first, COMMANDS):
        raise SoltuiError(f"{first} is neither a command nor a file{hint}")
