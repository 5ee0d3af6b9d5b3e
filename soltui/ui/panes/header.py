"""The lines above the tabs: which solve this is, its verdict and counts, its cause, and notices."""

from soltui.model.solution import Notice, Solution
from soltui.readers.solve_list import ListedSolve
from soltui.report.headline import Tally, headline, worst_span
from soltui.report.spans import Span
from soltui.report.wrapping import text_width
from soltui.support.words import printable
from soltui.ui.page import Page
from soltui.ui.panes.context import DrawContext
from soltui.ui.panes.lines import (
    Fragment,
    StyledLine,
    at_most,
    cut,
    flow,
    joined,
    line_width,
    spread,
    styled,
    wrap_line,
)

_NOTICES_SHOWN = 2
_SHORTEST_NAME = 16  # columns
_NOT_FINITE = "activity=NaN,Inf,-Inf"  # the filter for what `Tally` counts
_TWO_LINES = 98  # columns, within the padding, from which the cause is not given a second line
_COST_OF_A_SOLVE = 10_000  # building and judging a small one takes as long as this many entries
_HEAD_START = 1.0  # seconds that the first keys get on a large table, before causes are sought


def header_lines(context: DrawContext, width: int) -> list[StyledLine]:
    page = context.page
    if page.diff:
        return _diff_lines(context, width)
    if context.state.tab == "solves":
        return _solves_lines(context, width) + _notice_lines(list(context.read_errors), width)
    notices = _notice_lines([*context.read_errors, *page.notices], width)
    trial = [Fragment("trial: ", "muted"), Fragment(printable(page.solution.change), "strong")]
    change = [cut(trial, width)] if page.solution.change else []
    # No size, as it is quick; but it is the same for every key that only moves the cursor.
    kept = context.background.result(0, _verdict_lines, page, context.following, width)
    verdict, left_over = kept or ([], [])
    return [*verdict, *change, *_cause_lines(context, width, left_over), *notices]


def _diff_lines(context: DrawContext, width: int) -> list[StyledLine]:
    """Name both solves, and then say what differs."""
    from soltui.report.changes import short_diff_head

    page = context.page
    assert page.diff and page.request.against is not None
    old, new = page.items[page.request.against], page.item
    old_name, new_name = page.name_of(old), page.name_of(new)
    if old.file is new.file and old_name == new_name:
        numbers = f"solve {old.position + 1} → {new.position + 1}"
        names = "  ".join(filter(None, [_shortened(new_name, width // 2), numbers]))
    else:
        sides = [(old_name, _solve_number(page, old)), (new_name, _solve_number(page, new))]
        each = (width - 3) // 2
        names = " → ".join(
            f"{_shortened(name, each - len(number) - 1)} {number}".strip() for name, number in sides
        )
    title = [Fragment(names, "strong")]
    if new.solution.change:
        title += [Fragment("   trial: ", "muted"), Fragment(printable(new.solution.change))]
    head = context.background.result(page.solution.entry_count, short_diff_head, page.diff, width)
    lines = [joined(([Fragment(*span)] for span in line), 3) for line in head or [[]] * 3]
    return [cut(title, width), *lines]


def _solve_number(page: Page, item: ListedSolve) -> str:
    """`solve 3/163`, or "" for the only solve of its file."""
    if item.file is None:
        return f"solve {item.position + 1}/{len(page.items)}" if page.has_trials else ""
    count = item.file.count
    if item.position >= count:
        return f"piece {item.position + 1}"
    return f"solve {item.position + 1}/{count}" if count > 1 else ""


def _shortened(name: str, width: int) -> str:
    """Files of a series differ at their ends, so a long name loses its middle."""
    if text_width(name) <= width:
        return name
    from soltui.report.short_names import without_middle

    return without_middle(name, width)


def _verdict_lines(page: Page, following: bool, width: int) -> tuple[list[StyledLine], StyledLine]:
    """Which solve this is, its headline and its counts. What matters less is shown if it fits.

    The objective comes back apart if it did not, as the next line may have room for it.
    """
    counts = page.tally
    assert counts is not None
    head, name = headline(page.solution, brief=True), page.name_of(page.item)
    items = {
        "name": styled([(name, "strong")]),
        "solve": styled([(_solve_number(page, page.item), "strong")], "tab('solves')"),
        "following": styled([("following" if following else "", "good")]),
        "verdict": styled([(f" {head.verdict[0]} ", head.verdict[1])]),
        "info": styled([head.info]),
        "objective": styled([head.objective]),
        **_count_items(page.solution, counts),
    }
    items = {what: item for what, item in items.items() if line_width(item)}
    # Most important first. At an infeasible point the objective says little.
    if counts.infeasible:
        optional = ["I and !", "N", "objective", "D", "A"]
    else:
        optional = ["objective", "feasible", "D", "A"]
    shown = {what for what in items if what not in optional}

    def line(wanted: set[str]) -> StyledLine:
        return joined(item for what, item in items.items() if what in wanted)

    if name:
        room = width - line_width(line(shown - {"name"})) - 2
        items["name"] = styled([(_shortened(name, max(room, _SHORTEST_NAME)), "strong")])
    for what in optional:
        if line_width(line(shown | {what})) <= width:
            shown.add(what)
    left_over = [] if "objective" in shown else items.get("objective", [])
    return flow((item for what, item in items.items() if what in shown), width), left_over


def _count_items(solution: Solution, counts: Tally) -> dict[str, StyledLine]:
    """The counts that are not 0. A click on one shows its entries."""

    def count(words: str, role: str, expression: str) -> StyledLine:
        return styled([(words, role)], f"show({expression!r})" if solution.has_listing else "")

    items = {}
    if counts.not_finite:
        items["not finite"] = count(f"{counts.not_finite:,} not finite", "bad", _NOT_FINITE)
    if counts.infeasible:
        items["infeasible"] = count(f"{counts.infeasible:,} infeasible", "bad", "infeasible")
    elif solution.entry_count:
        among = " here" if solution.tables_damaged else ""
        items["feasible"] = styled([(f"none infeasible{among}", "")])
    keys = {k: count(f"{k} {n:,}", f"key-{k}", f"key={k}") for k, n in counts.keys.items()}
    # These two add up to the infeasible, so one is never shown without the other.
    items["I and !"] = joined([keys.pop("I", []), keys.pop("!", [])])
    return items | keys


def _first_cause(solution: Solution) -> list[Span]:
    from soltui.diagnosis.causes import causes
    from soltui.diagnosis.wording.alternatives import label_of

    if not (found := causes(solution)):
        return []
    return [(f"{label_of(found[0])}: ", "muted"), (printable(found[0].brief), "doubt")]


def _cause_lines(context: DrawContext, width: int, objective: StyledLine) -> list[StyledLine]:
    """The cause, or else the solver's own words; then, if they fit, the worst and `objective`."""
    page, solution = context.page, context.page.solution
    cause = None
    if not context.first_frame:
        size = solution.entry_count
        cause = context.background.result(size, _first_cause, solution, delay=_HEAD_START)
    line = styled(cause or [], "tab('summary')")
    if cause == [] and solution.run.message not in ("", solution.verdict):
        line = [Fragment(printable(solution.run.message), "muted")]
    others = _others_failed(context)
    right = styled([(others, "bad")], "show_failed") if others else []
    room = width - line_width(right) - 2 if right else width
    if cause is not None and (worst := worst_span(solution, page.worst)):
        longer = joined([line, styled([worst], "worst")], 3)
        line = longer if line_width(longer) <= room or not cause else line
    if cause is not None and not right and line_width(joined([line, objective])) <= width:
        right = objective
    if width >= _TWO_LINES:
        return [spread(cut(line, room), right, width)]
    *lines, last = flow(_clauses(line) if line_width(line) > width else [line], width)
    if line_width(joined([last, right])) <= width:
        return at_most([*lines, spread(last, right, width) if right else last], 2, width)
    return at_most([*lines, last, right], 2, width)


def _clauses(line: StyledLine) -> list[StyledLine]:
    """A cause that needs two lines breaks at its semicolon, rather than before its last word."""
    *start, last = line
    first, semicolon, second = last.text.partition("; ")
    if not semicolon:
        return [line]
    return [[*start, last._replace(text=f"{first};")], [last._replace(text=second)]]


def _others_failed(context: DrawContext) -> str | None:
    _, file, index = context.page.item
    if file is None or len(file.solves) == 1 or context.first_frame:
        return None
    from soltui.report.solves import others_failed

    size = sum(max(solve.size, _COST_OF_A_SOLVE) for solve in file.solves[:100])
    return context.background.result(size, others_failed, file, index)


def _solves_lines(context: DrawContext, width: int) -> list[StyledLine]:
    from soltui.report.solves import objective_trend, solve_tally

    if (solves := context.page.solves) is None:
        return [[], []]
    files = context.page.request.solve_list.files
    lines = flow(([Fragment(*span)] for span in solve_tally(solves, len(files))), width, 3)
    if context.progress:
        lines.append(cut(progress_line(*context.progress), width))
    elif len(files) == 1:  # the objectives of different files need have nothing in common
        lines.append(cut(styled(objective_trend(solves, width)), width))
    return lines


def _notice_lines(notices: list[Notice], width: int) -> list[StyledLine]:
    lines = []
    for notice in sorted(notices, key=lambda notice: not notice.damage)[:_NOTICES_SHOWN]:
        label = Fragment("Damaged: ", "bad") if notice.damage else Fragment("Note: ", "doubt")
        lines.append([label, Fragment(printable(str(notice)))])
    if len(notices) > _NOTICES_SHOWN:
        lines[-1].append(Fragment(f" (+{len(notices) - _NOTICES_SHOWN} more in SUMMARY)"))
    return [part for line in lines for part in wrap_line(line, width)]


def progress_line(doing: str, fraction: float | None) -> StyledLine:
    line = [Fragment(f"{doing}  ", "strong")]
    if fraction is not None:
        done = round(30 * fraction)
        line += [Fragment("━" * done, "accent"), Fragment("─" * (30 - done), "muted")]
        line.append(Fragment(f" {fraction:.0%}"))
    return line
