"""`soltui list`: the tables, on standard output."""

from argparse import Namespace

from soltui.cli.files import name_files
from soltui.cli.selection import selected_entries, selected_iterations, view_of
from soltui.readers.names.files import NameFiles
from soltui.report.listing import iterations_text, listing_text
from soltui.support import streams


def run(args: Namespace) -> int:
    list_file(args.file, name_files(args), args)
    return 0


def list_file(path: str, names: NameFiles, args: Namespace) -> None:
    width, wanted = streams.width(), view_of(args).fields
    if args.section == "iterations":
        file, logs = selected_iterations(path, names, args)
        streams.write_text(iterations_text(logs, file.count, width, wanted))
    else:
        file, parts = selected_entries(path, names, args)
        streams.write_text(listing_text(parts, file.count, width, wanted))
