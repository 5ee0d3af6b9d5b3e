"""The lines above the table: the verdict and the counts, the cause, notices, and the tabs."""

from rich.cells import cell_len

from soltui.diagnosis.wording.verdicts import meaning
from soltui.model.solution import Notice, Solution
from soltui.report.headline import Span, short_objective_words, verdict_role
from soltui.support.words import printable
from soltui.ui.navigation import tab_keys
from soltui.ui.panes.lines import (
    Line,
    Piece,
    at_most,
    cut,
    flow,
    joined,
    line_of,
    spread,
    width_of,
    wrapped,
)
from soltui.ui.panes.scene import Scene

_NOTICES_SHOWN = 2
_TWO_LINES = 98  # columns, within the margins, from which the cause is not given a second line
_COST_OF_A_SOLVE = 10_000  # building and judging a small one takes as long as this many entries
_HEAD_START = 1.0  # seconds that the first keys get on a large table, before causes are sought


def header_lines(scene: Scene, width: int) -> list[Line]:
    page = scene.page
    if page.diff:
        from soltui.report.changes import short_diff_head

        head = scene.background.result(page.solution.entry_count, short_diff_head, page.diff, width)
        return [joined(([Piece(*span)] for span in line), 3) for line in head or [[]] * 3]
    if scene.state.tab == "solves":
        return _solves_lines(scene, width) + _notice_lines(list(scene.troubles), width)
    notices = _notice_lines([*scene.troubles, *page.notices], width)
    return [*_verdict_lines(scene, width), *_cause_lines(scene, width), *notices]


def _verdict_lines(scene: Scene, width: int) -> list[Line]:
    """One line, from which the least important items go first. A click on a count shows it."""
    page, solution = scene.page, scene.page.solution
    # Among many files the file's name tells more than the problem's.
    many = len(page.request.solve_list.files) > 1
    name = printable(page.item.file_name if many else solution.name)
    items = {
        "name": cut([Piece(name, "strong")], width // 2)[0],
        "verdict": Piece(f" {meaning(solution).title} ", f"verdict-{verdict_role(solution)}"),
        "info": Piece("" if solution.info is None else f"INFO {solution.info}"),
        "objective": Piece(short_objective_words(solution)),
    }
    for text, role in page.counts[:1]:
        items["count"] = Piece(text, role, "show('infeasible')" if solution.has_listing else "")
    for text, role in page.counts[1:]:
        items[text[0]] = Piece(text, role, f"show('key={text[0]}')")
    zeros = [key for key in "INDA" if key in items and items[key].role == "muted"]
    dispensable = [zeros, *([key] for key in "ADNI"), ["objective"]]
    for group in dispensable if many else [["name"], *dispensable]:
        if sum(cell_len(item.text) + 2 for item in items.values() if item.text) - 2 > width:
            items = {what: item for what, item in items.items() if what not in group}
    return flow(([item] for item in items.values() if item.text), width)


def _first_cause(solution: Solution) -> list[Span]:
    from soltui.diagnosis.causes import causes

    return [
        span
        for cause in causes(solution)[:1]
        for span in ((f"{cause.certainty}: ", "muted"), (printable(cause.brief), "doubt"))
    ]


def _cause_lines(scene: Scene, width: int) -> list[Line]:
    """The cause, or else the solver's own words; then, if it fits, the worst entry."""
    page, solution = scene.page, scene.page.solution
    cause = None
    if not scene.first_frame:
        size = solution.entry_count
        cause = scene.background.result(size, _first_cause, solution, delay=_HEAD_START)
    line = line_of(cause or [], "tab('summary')")
    if cause == [] and solution.run.message not in ("", solution.verdict):
        line = [Piece(printable(solution.run.message), "muted")]
    others = _others_failed(scene)
    right = [Piece(others, "bad", "show_failed")] if others else []
    room = width - width_of(right) - 2 if right else width
    if page.worst and cause is not None:
        longer = joined([line, [Piece(*page.worst, "worst")]], 3)
        line = longer if width_of(longer) <= room or not cause else line
    if width >= _TWO_LINES:
        return [spread(cut(line, room), right, width)]
    items = _clauses(line) if width_of(line) > width else [line]
    return at_most(flow([*items, right] if right else items, width), 2, width)


def _clauses(line: Line) -> list[Line]:
    """A cause that needs two lines breaks at its semicolon, rather than before its last word."""
    *start, last = line
    first, semicolon, second = last.text.partition("; ")
    if not semicolon:
        return [line]
    return [[*start, last._replace(text=f"{first};")], [last._replace(text=second)]]


def _others_failed(scene: Scene) -> str | None:
    _, file, place = scene.page.item
    if file is None or len(file.solves) == 1 or scene.first_frame:
        return None
    from soltui.report.solves import others_failed

    size = sum(max(solve.size, _COST_OF_A_SOLVE) for solve in file.solves[:100])
    return scene.background.result(size, others_failed, file, place)


def _solves_lines(scene: Scene, width: int) -> list[Line]:
    from soltui.report.solves import objective_trend, solve_tally

    if (solves := scene.page.solves) is None:
        return [[], []]
    counts = solve_tally(solves, len(scene.page.request.solve_list.files))
    second = (
        progress_line(*scene.progress)
        if scene.progress
        else line_of(objective_trend(solves, width))
    )
    return [*flow(([Piece(*span)] for span in counts), width, 3), cut(second, width)]


def _notice_lines(notices: list[Notice], width: int) -> list[Line]:
    lines = []
    for notice in sorted(notices, key=lambda notice: not notice.damage)[:_NOTICES_SHOWN]:
        label = Piece("Damaged: ", "bad") if notice.damage else Piece("Note: ", "doubt")
        lines.append([label, Piece(printable(str(notice)))])
    if len(notices) > _NOTICES_SHOWN:
        lines[-1].append(Piece(f" (+{len(notices) - _NOTICES_SHOWN} more in SUMMARY)"))
    return [part for line in lines for part in wrapped(line, width)]


def progress_line(doing: str, fraction: float | None) -> Line:
    line = [Piece(f"{doing}  ", "strong")]
    if fraction is not None:
        done = round(30 * fraction)
        line += [Piece("━" * done, "accent"), Piece("─" * (30 - done), "muted")]
        line.append(Piece(f" {fraction:.0%}"))
    return line


def tab_line(scene: Scene, width: int) -> Line:
    page, state, keys = scene.page, scene.state, tab_keys(scene.page)
    labels = []
    for tab in page.tabs:
        label, table = tab.upper(), page.tables.get(tab)
        filtered = table is not None and page.request.arrangements[tab][0].expression
        if table is not None and tab in page.entries:
            if state.tab != "solves" and (page.diff or page.solution.has_listing):
                label += f" {len(table):,}/" if filtered else " "
                label += f"{len(table.numbers):,}"
        elif table is not None and filtered and tab != "groups":
            label += f" {len(table):,}/{len(table.numbers):,}"
        current = [(f" {label} ", "current")]
        other = [(f"{keys[tab]} ", "muted"), (label, "")]
        labels.append(line_of(current if tab == state.tab else other, f"tab({tab!r})"))
    left = joined(labels)
    corner = _corner(scene)
    while corner and width_of(left) + width_of(joined(corner)) + 3 > width:
        solve = corner[0][0].text.removeprefix("solve ")
        corner = (
            corner[1:] if solve == corner[0][0].text else [[Piece(solve, "strong")], *corner[1:]]
        )
    click = "tab('solves')" if "solves" in page.tabs else ""
    return spread(left, [piece._replace(action=click) for piece in joined(corner)], width)


def _corner(scene: Scene) -> list[Line]:
    """What stands to the right of the tabs, least important first."""
    page, (_, file, place) = scene.page, scene.page.item
    spans = []
    if file and page.request.against is not None:
        old = page.items[page.request.against]
        names = f"{old.file_name} → {page.item.file_name}"
        words = f"solve {old.place + 1} → {place + 1}" if old.file is file else printable(names)
        spans.append((words, "strong"))
    elif file and scene.state.tab != "solves":
        if len(page.request.solve_list.files) == 1:
            spans.append((printable(page.item.file_name), "muted"))
        if scene.following:
            spans.append(("following", "good"))
        if place >= file.count:
            spans.append((f"piece {place + 1}", "strong"))
        elif file.count > 1:
            spans.append((f"solve {place + 1}/{file.count}", "strong"))
    if scene.working:
        spans.append(("working…", "doubt"))
    return [[Piece(*span)] for span in spans]
