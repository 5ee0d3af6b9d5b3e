"""The lines above the table: the verdict, the counts, notices, progress and the tabs."""

from rich.text import Text
from textual.dom import DOMNode

from soltui.analysis.diff import Diff
from soltui.model.solution import Notice
from soltui.report.causes import Cause
from soltui.report.headline import Span, first_line, size_words
from soltui.report.solves import objective_trend, others_failed, tally
from soltui.ui.page import Page
from soltui.ui.state import ViewState
from soltui.ui.styles import clickable, styled
from soltui.ui.widgets.bar import flow, spread
from soltui.words import printable

_NOTICES_SHOWN = 2


def head_lines(
    node: DOMNode, page: Page, tab: str, cause: Cause | None, more: list[Notice], width: int
) -> list[Text]:
    if page.diff:
        return _diff_lines(node, page.head, page.diff, width)
    if tab == "solves":
        solve_list = page.recipe.solve_list
        counts = flow(
            [styled(node, [span]) for span in tally(solve_list.items, len(solve_list.files))],
            width,
            3,
        )
        return [
            *counts,
            styled(node, objective_trend(page.solves, width)),
            *_notice_lines(node, more),
        ]
    return _solve_lines(node, page, cause, width) + _notice_lines(node, more + page.notices)


def _solve_lines(node: DOMNode, page: Page, cause: Cause | None, width: int) -> list[Text]:
    """A click on a count shows just what it counts."""
    solution, (_, file, place) = page.solution, page.item
    top = flow(
        [
            styled(node, [(f" {text} " if role.startswith("verdict") else text, role)])
            for text, role in first_line(solution)
        ],
        width,
    )
    second = []
    if cause:
        spans = [(printable(cause.brief), "doubt"), (f" ({cause.certainty})", "muted")]
        second.append(clickable(styled(node, spans), "tab('summary')"))
    elif not solution.has_listing and solution.run.message:
        second.append(Text(printable(solution.run.message)))
    counts, keys = page.head
    if counts:
        pairs = zip(counts, ("show('infeasible')", "worst"), strict=False)
        second.append(
            Text().join(clickable(styled(node, [span]), action) for span, action in pairs)
        )
    if keys:
        links = (clickable(styled(node, [span]), f"show('key={span[0][0]}')") for span in keys)
        second.append(Text("  ").join(links))
    if file and (others := others_failed(file, place)):
        second.append(clickable(styled(node, [(others, "bad")]), "show_failed"))
    lines = flow(second, width)
    if (
        cause
        and keys
        and len(moved := flow([second[0], second[2], second[1], *second[3:]], width)) < len(lines)
    ):
        lines = moved
    # The tabs give the sizes too, so those are not worth a line of their own.
    spilled = top[1:] if top[-1].plain.strip() != size_words(solution) else top[1:-1]
    return top[:1] + spilled + lines


def _notice_lines(node: DOMNode, notices: list[Notice]) -> list[Text]:
    lines = []
    for notice in sorted(notices, key=lambda notice: not notice.damage)[:_NOTICES_SHOWN]:
        label = ("Damaged: ", "bad") if notice.damage else ("Note: ", "doubt")
        lines.append(styled(node, [label, (printable(str(notice)), "")]))
    if len(notices) > _NOTICES_SHOWN:
        lines[-1].append(f" (+{len(notices) - _NOTICES_SHOWN} more in SUMMARY)")
    return lines


def _diff_lines(node: DOMNode, head: list[list[Span]], diff: Diff, width: int) -> list[Text]:
    lines = [t for line in head for t in flow([styled(node, [s]) for s in line], width)]
    for which, solution in (("Old", diff.old), ("New", diff.new)):
        for notice in [notice for notice in solution.notices if notice.damage][:1]:
            spans = [(f"{which} is damaged: ", "bad"), (printable(str(notice)), "")]
            lines.append(styled(node, spans))
    return lines


def progress_line(node: DOMNode, doing: str, fraction: float | None) -> Text:
    spans = [(f"{doing}  ", "strong")]
    if fraction is not None:
        filled = round(30 * fraction)
        spans += [
            ("━" * filled, "accent"),
            ("─" * (30 - filled), "muted"),
            (f" {fraction:.0%}", ""),
        ]
    return styled(node, spans)


def _corner(page: Page, following: bool) -> list[Span]:
    """What stands to the right of the tabs, least important first."""
    _, file, place = page.item
    if file is None:
        return []
    if page.recipe.against is not None:
        old = page.recipe.solve_list.items[page.recipe.against]
        if old.file is file:
            return [(f"solve {old.place + 1} → {place + 1}", "strong")]
        return [(printable(f"{old.file_name} → {page.item.file_name}"), "strong")]
    spans = [(printable(page.item.file_name), "muted")]
    if following:
        spans.append(("  following", "good"))
    if place >= file.count:
        spans.append((f"  piece {place + 1}", "strong"))
    elif file.count > 1:
        spans.append((f"  solve {place + 1}/{file.count}", "strong"))
    return spans


def tab_line(
    node: DOMNode, page: Page, state: ViewState, following: bool, busy: bool, width: int
) -> Text:
    labels = []
    for key, tab in enumerate(page.tabs, 1):
        label = tab.upper()
        if (entries := page.entries.get(tab)) and state.tab != "solves":
            shown = f"{len(page.sheets[tab].which):,}/" if page.recipe.filter.expression else ""
            label += f" {shown}{len(entries.section):,}"
        elif (
            tab == "solves"
            and tab == state.tab
            and state.solve_filter.expression
            and tab in page.sheets
        ):
            label += f" {len(page.sheets[tab].which):,}/{len(page.recipe.solve_list.items):,}"
        spans = (
            [(f" {label} ", "current")] if tab == state.tab else [(f"{key} ", "muted"), (label, "")]
        )
        labels.append(clickable(styled(node, spans), f"tab({tab!r})"))
    left = Text("  ").join(labels)
    corner = [] if state.tab == "solves" else _corner(page, following)
    if busy:
        corner.append(("  working…", "doubt"))
    while corner and left.cell_len + styled(node, corner).cell_len >= width:
        corner = corner[1:]
    return spread(
        left,
        clickable(styled(node, corner), "tab('solves')" if "solves" in page.tabs else ""),
        width,
    )
