"""The commands of the Kingrod menu."""

from __future__ import annotations

import shutil
import sys
import tempfile
from pathlib import Path
from typing import Any

import uno  # type: ignore[import-not-found]
from com.sun.star.beans import PropertyValue  # type: ignore[import-not-found]

from .engine import Engine, EngineStopped

_OK, _YES_NO_CANCEL, _YES, _NO = 1, 4, 2, 3  # com.sun.star.awt.MessageBoxButtons and MessageBoxResults
_BATCH_QUESTIONS = {
    "Kingrod": "Write a Word report for each case?",
    "Kingrod drawings": "If the workbook designs a truss, write shop drawings for each case?",
}


def _options(**values: object) -> tuple[Any, ...]:
    return tuple(PropertyValue(Name=name, Value=value) for name, value in values.items())


class Menu:
    def __init__(self, context: Any, engine: Engine, document: Any) -> None:
        self._create, self._engine = context.ServiceManager.createInstance, engine
        self._frame = document.CurrentController.Frame

    def run(self, command: str) -> None:
        given = {"explain": self._active_cell, "batch": self._cases}.get(command, list)()
        if given is None:
            return
        try:
            with tempfile.TemporaryDirectory() as folder:
                workbook = [] if command == "help" else self._copy_into(Path(folder))
                message, opens = self._engine.ask("command", command, workbook + given)
        except EngineStopped as error:
            message, opens = str(error), ""
        if message:
            self._say(message)
        if opens and self._frame.ContainerWindow.isVisible():
            self._open(opens)

    def _open(self, path: str) -> None:
        if sys.platform == "linux" and not shutil.which("xdg-open"):
            self._say(f"Written to {path}.")
        else:
            self._create("com.sun.star.system.SystemShellExecute").execute(Path(path).as_uri(), "", 0)

    def _copy_into(self, folder: Path) -> list[Any]:
        document, copy = self._frame.Controller.Model, folder / "copy.xlsx"
        document.storeToURL(copy.as_uri(), _options(FilterName="Calc MS Excel 2007 XML"))
        is_local = document.URL.startswith("file:")
        return [str(copy), uno.fileUrlToSystemPath(document.URL) if is_local else document.Title]

    def _active_cell(self) -> list[Any] | None:
        selection = self._frame.Controller.Selection
        if not hasattr(selection, "RangeAddress"):
            self._say("Select the cell to explain.")
            return None
        area = selection.RangeAddress
        return [selection.Spreadsheet.Name, area.StartRow + 1, area.StartColumn + 1]

    def _cases(self) -> list[Any] | None:
        picker = self._create("com.sun.star.ui.dialogs.FilePicker")
        picker.setTitle("Choose the table of cases")
        picker.appendFilter("Case tables", "*.csv;*.xlsx")
        if not picker.execute():
            return None
        given = [uno.fileUrlToSystemPath(picker.getSelectedFiles()[0])]
        for title, question in _BATCH_QUESTIONS.items():
            if (answer := self._say(question, _YES_NO_CANCEL, title)) not in (_YES, _NO):
                return None
            given.append(answer == _YES)
        return given

    def _say(self, message: str, buttons: int = _OK, title: str = "Kingrod") -> Any:
        window = self._frame.ContainerWindow
        kind = uno.Enum("com.sun.star.awt.MessageBoxType", "MESSAGEBOX")
        return window.Toolkit.createMessageBox(window, kind, buttons, title, message).execute()
