"""The lines above the table: the verdict and the counts, the cause, notices, and the tabs."""

from typing import NamedTuple

from soltui.model.solution import Notice, Solution
from soltui.report.headline import Tally, headline
from soltui.report.spans import Span
from soltui.support.words import printable
from soltui.ui.navigation.between_tabs import tab_keys
from soltui.ui.panes.context import DrawContext
from soltui.ui.panes.lines import (
    Click,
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
_TWO_LINES = 98  # columns, within the padding, from which the cause is not given a second line
_COST_OF_A_SOLVE = 10_000  # building and judging a small one takes as long as this many entries
_HEAD_START = 1.0  # seconds that the first keys get on a large table, before causes are sought


def header_lines(context: DrawContext, width: int) -> list[StyledLine]:
    page = context.page
    if page.diff:
        from soltui.report.changes import short_diff_head

        head = context.background.result(
            page.solution.entry_count, short_diff_head, page.diff, width
        )
        return [joined(([Fragment(*span)] for span in line), 3) for line in head or [[]] * 3]
    if context.state.tab == "solves":
        return _solves_lines(context, width) + _notice_lines(list(context.read_errors), width)
    notices = _notice_lines([*context.read_errors, *page.notices], width)
    return [*_verdict_lines(context, width), *_cause_lines(context, width), *notices]


def _verdict_lines(context: DrawContext, width: int) -> list[StyledLine]:
    """The headline and the counts on one line, from which the least important items go first."""
    page, counts = context.page, context.page.tally
    assert counts is not None
    head = headline(page.solution, brief=True)
    # Among many files the file's name tells more than the problem's.
    many = len(page.request.solve_list.files) > 1
    name = Fragment(printable(page.item.file_name), "strong") if many else Fragment(*head.name)
    items = {
        "name": cut([name], width // 2)[0],
        "verdict": Fragment(f" {head.verdict[0]} ", head.verdict[1]),
        "info": Fragment(*head.info),
        "objective": Fragment(*head.objective),
        "infeasible": _infeasible_count(page.solution, counts),
    }
    for key, count in counts.keys.items():
        role = f"key-{key}" if count else "muted"
        items[key] = Fragment(f"{key} {count:,}", role, Click(f"show('key={key}')"))
    items = {what: item for what, item in items.items() if item.text}
    zeros = [key for key, count in counts.keys.items() if not count]
    dispensable = [zeros, *([key] for key in "ADNI"), ["objective"]]
    for group in dispensable if many else [["name"], *dispensable]:
        if line_width(joined([item] for item in items.values())) > width:
            items = {what: item for what, item in items.items() if what not in group}
    return flow(([item] for item in items.values()), width)


def _infeasible_count(solution: Solution, counts: Tally) -> Fragment:
    if not solution.entry_count and not counts.infeasible:
        return Fragment("")
    among = " here" if solution.tables_damaged else ""
    words = f"{counts.infeasible:,} infeasible" if counts.infeasible else f"none infeasible{among}"
    if counts.not_finite:
        words = f"{counts.not_finite:,} not finite, {words}"
    role = "bad" if counts.infeasible or counts.not_finite else ""
    return Fragment(words, role, Click("show('infeasible')" if solution.has_listing else ""))


def _first_cause(solution: Solution) -> list[Span]:
    from soltui.diagnosis.causes import causes

    if not (found := causes(solution)):
        return []
    return [(f"{found[0].certainty}: ", "muted"), (printable(found[0].brief), "doubt")]


def _cause_lines(context: DrawContext, width: int) -> list[StyledLine]:
    """The cause, or else the solver's own words; then, if it fits, the worst entry."""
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
    if page.worst and cause is not None:
        longer = joined([line, styled([page.worst], "worst")], 3)
        line = longer if line_width(longer) <= room or not cause else line
    if width >= _TWO_LINES:
        return [spread(cut(line, room), right, width)]
    items = _clauses(line) if line_width(line) > width else [line]
    return at_most(flow([*items, right] if right else items, width), 2, width)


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
    counts = solve_tally(solves, len(context.page.request.solve_list.files))
    second = (
        progress_line(*context.progress)
        if context.progress
        else styled(objective_trend(solves, width))
    )
    return [*flow(([Fragment(*span)] for span in counts), width, 3), cut(second, width)]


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


def tab_line(context: DrawContext, width: int) -> StyledLine:
    page, state, keys = context.page, context.state, tab_keys(context.page)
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
        labels.append(styled(current if tab == state.tab else other, f"tab({tab!r})"))
    left = joined(labels)
    corner = _corner(context)
    while corner and line_width(left) + line_width(_corner_line(corner)) + 3 > width:
        first, *rest = corner
        corner = [_CornerItem(first.shorter, first.role), *rest] if first.shorter else rest
    click = Click("tab('solves')" if "solves" in page.tabs else "")
    return spread(
        left, [fragment._replace(click=click) for fragment in _corner_line(corner)], width
    )


class _CornerItem(NamedTuple):
    text: str
    role: str
    shorter: str = ""  # to try before it is left out


def _corner_line(items: list[_CornerItem]) -> StyledLine:
    return joined([Fragment(item.text, item.role)] for item in items)


def _corner(context: DrawContext) -> list[_CornerItem]:
    """What stands to the right of the tabs, least important first."""
    page, (_, file, index) = context.page, context.page.item
    items = []
    if file and page.request.against is not None:
        old = page.items[page.request.against]
        if old.file is file:
            numbers = f"{old.position + 1} → {index + 1}"
            items.append(_CornerItem(f"solve {numbers}", "strong", numbers))
        else:
            items.append(
                _CornerItem(printable(f"{old.file_name} → {page.item.file_name}"), "strong")
            )
    elif file and context.state.tab != "solves":
        if len(page.request.solve_list.files) == 1:
            items.append(_CornerItem(printable(page.item.file_name), "muted"))
        if context.following:
            items.append(_CornerItem("following", "good"))
        if index >= file.count:
            items.append(_CornerItem(f"piece {index + 1}", "strong"))
        elif file.count > 1:
            numbers = f"{index + 1}/{file.count}"
            items.append(_CornerItem(f"solve {numbers}", "strong", numbers))
    if context.working:
        items.append(_CornerItem("working…", "doubt"))
    return items
