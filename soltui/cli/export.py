"""`soltui export`: a listing, CSV or JSON."""

from argparse import Namespace
from collections.abc import Iterator

from soltui.cli.files import name_files, warn_about
from soltui.cli.selection import selected_entries, selected_iterations
from soltui.model.solution import Notice
from soltui.report.headline import verdict_words
from soltui.support import streams
from soltui.support.errors import SoltuiError
from soltui.writers.csv_file import write_iterations_csv
from soltui.writers.formats import FORMATS, OutputFormat, format_for, suffix_warning
from soltui.writers.safely import descriptor_of, refuse_inputs, write_file


def run(args: Namespace) -> int:
    to_stdout = args.output in (None, "-") or descriptor_of(args.output) == 1
    output = None if to_stdout else args.output
    name = args.format or format_for(args.output)
    if args.section == "iterations" and name != "csv":
        raise SoltuiError(f"--section iterations is written as CSV, not {name}; add --format csv")
    if args.layout and not FORMATS[name].is_listing:
        raise SoltuiError(f"--layout is for print and solution, not for {name}")
    refuse_inputs(output or 1, name_files(args).inputs(args.file))
    chunks = _iterations(args) if args.section == "iterations" else _tables(args, FORMATS[name])
    if output:
        write_file(output, chunks)
        if not args.format and (warning := suffix_warning(output, name)):
            streams.warn(warning)
    else:
        streams.write_bytes(chunks)
    return 0


def _tables(args: Namespace, form: OutputFormat) -> Iterator[bytes]:
    file, parts = selected_entries(args.file, name_files(args), args)
    if form.needs_tables and not any(part.solution.has_listing for part in parts):
        last = parts[-1].solution
        raise SoltuiError(
            f"{file.name}: no listing to export; the verdict is {verdict_words(last).lower()}."
            f" {last.run.why_no_listing}"
        )
    kept = []
    for part in parts:
        if part.solution.has_listing or not form.needs_tables:
            kept.append(part)
            warn_about(file, form.losses(part.solution), part.number - 1)
        else:
            warn_about(file, [Notice("it has no listing, and is left out")], part.number - 1)
    return form.write(kept, args.layout)


def _iterations(args: Namespace) -> Iterator[bytes]:
    file, logs = selected_iterations(args.file, name_files(args), args)
    if not any(len(solution.run.majors) for _, solution, _ in logs):
        raise SoltuiError(f"{file.name}: no iteration lines to export")
    return write_iterations_csv([(n, solution.run.majors, which) for n, solution, which in logs])
