"""A design workbook, put together. Every cell passes the same arguments, and so they share one design."""

from collections.abc import Mapping
from pathlib import Path

from openpyxl.styles import Alignment

from workbooks.design import first_screen, inputs, own_tables, schedules
from workbooks.design.inputs import AUTOMATIC, Input
from workbooks.design.schedules import add_schedule, if_designed
from workbooks.design.sheets import new_sheet, offer, put_title
from workbooks.design.values import Values
from workbooks.design.working import add_working
from workbooks.page import GREY, font, new_workbook, put_field, save_calculated


class DesignBook:
    def __init__(
        self, title: str, values: Values, tables: Mapping[str, own_tables.Rows] | None = None
    ) -> None:
        """With `tables`, the truss is the engineer's own and not a standard form."""
        self.values, self.is_own = values, tables is not None
        self.workbook = workbook = new_workbook(title)
        workbook.remove(workbook.worksheets[0])
        sheet = new_sheet(workbook, "Design", [*first_screen.WIDTHS])
        if tables is not None:
            own_tables.add_own_tables(workbook, tables)
        self._add_job()

        *truss, point_loads = own_tables.NAMES if self.is_own else ['""'] * 6
        given, last = ",".join(truss), f'units,"",{point_loads}' if self.is_own else "units"
        search = f"TRUSS_SIZE(design,thickness,{given},{last})"
        sizes = f'IF({AUTOMATIC},{search},"")'
        checks = f"TRUSS_CHECK(design,{sizes},{given},report_depth,{last})"

        def call(function: str, sizes: str = sizes) -> str:
            return f"DESIGN_{function}(design,{sizes},{given},{last})"

        add_schedule(workbook, schedules.REACTIONS, if_designed(call("REACTIONS")))
        add_schedule(workbook, schedules.MEMBERS, if_designed(call("MEMBERS")))
        add_schedule(workbook, schedules.JOINTS, if_designed(call("JOINTS")))
        add_schedule(workbook, schedules.TAKE_OFF, if_designed(call("TAKE_OFF")))
        add_schedule(workbook, schedules.CHECKS, if_designed(checks))
        # Calc does not call a function whose argument is an error, so the error goes in as text.
        messages = call("MESSAGES", f'IF({AUTOMATIC},IFERROR({search},"#VALUE!"),"")')
        add_schedule(workbook, schedules.MESSAGES, f"={messages}")
        behind = add_working(workbook, checks, call("SIZES"), call("DRAWING"))
        elsewhere = "The truss itself is on Geometry" if self.is_own else "More are below"
        note = (
            f"Yellow cells are inputs; grey ones are not in use. {elsewhere}, and the title block is on Job."
        )
        first_screen.put_inputs(sheet, title, note, self._filled)
        first_screen.put_results(sheet, behind, self._filled)
        selection = sheet.sheet_view.selection[0]
        selection.activeCell = selection.sqref = "B5"

    def _filled(self, each: Input) -> Input | None:
        if self.is_own and each.field.name in inputs.OF_A_FORM:
            return None
        if self.is_own and any(name in each.idle for name in inputs.OF_A_FORM):
            each = each._replace(idle="")
        return each._replace(field=each.field._replace(value=self.values.get(each.field.name)))

    def _add_job(self) -> None:
        sheet = new_sheet(self.workbook, "Job", [18, 32, 41])
        put_title(sheet, "The job and its report")
        for row, each in enumerate(filter(None, map(self._filled, inputs.JOB)), 3):
            cell = put_field(sheet, "AB", row, each.field)
            cell.alignment = Alignment("left")
            sheet[f"C{row}"], sheet[f"C{row}"].font = each.hint, font(GREY, 9)
            if each.field.options:
                offer(sheet, cell.coordinate, [*each.field.options], each.is_strict)

    def save(self, path: Path) -> None:
        save_calculated(self.workbook, path)
