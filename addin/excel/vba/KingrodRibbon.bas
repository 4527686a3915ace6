' The buttons of the Kingrod tab.
Option Explicit
Option Private Module

Public Sub KingrodReport(control As IRibbonControl)
    If HasWorkbook() Then RunOnCopy Array("report", "", ActiveWorkbook.FullName)
End Sub

Public Sub KingrodDrawing(control As IRibbonControl)
    If HasWorkbook() Then RunOnCopy Array("drawing", "", ActiveWorkbook.FullName)
End Sub

Public Sub KingrodExplain(control As IRibbonControl)
    If Not HasWorkbook() Then Exit Sub
    If TypeName(ActiveSheet) <> "Worksheet" Then
        MsgBox "Select the cell to explain.", vbInformation, "Kingrod"
    Else
        RunOnCopy Array("explain", "", ActiveWorkbook.FullName, ActiveSheet.Name, ActiveCell.Row, ActiveCell.Column)
    End If
End Sub

Public Sub KingrodBatch(control As IRibbonControl)
    Dim cases As Variant, reports As Long, drawings As Long
    If Not HasWorkbook() Then Exit Sub
    cases = Application.GetOpenFilename("Case tables (*.csv;*.xlsx),*.csv;*.xlsx", 1, "Choose the table of cases")
    If VarType(cases) <> vbString Then Exit Sub
    reports = MsgBox("Write a Word report for each case?", vbYesNoCancel + vbQuestion, "Kingrod")
    If reports = vbCancel Then Exit Sub
    drawings = MsgBox("If the workbook designs a truss, write shop drawings for each case?", vbYesNoCancel + vbQuestion, "Kingrod")
    If drawings = vbCancel Then Exit Sub
    RunOnCopy Array("batch", "", ActiveWorkbook.FullName, cases, reports = vbYes, drawings = vbYes)
End Sub

Public Sub KingrodExample(control As IRibbonControl)
    On Error GoTo failed
    KingrodBindOrWarn Workbooks.Add(control.Tag)
    Exit Sub
failed:
    KingrodSayFailure Err.Description
End Sub

Public Sub KingrodHelp(control As IRibbonControl)
    RunCommand Array("help")
End Sub

Private Function HasWorkbook() As Boolean
    HasWorkbook = Not ActiveWorkbook Is Nothing
    If Not HasWorkbook Then MsgBox "Open a workbook, and enable editing, first.", vbInformation, "Kingrod"
End Function

' The copy holds unsaved edits, and is a local file even when the workbook is on OneDrive.
' Its path is the command's second word. The engine chooses it, and deletes the file.
Private Sub RunOnCopy(ByVal words As Variant)
    On Error GoTo failed
    words(1) = KingrodAsk("copy_path", Array(Empty))
    ActiveWorkbook.SaveCopyAs words(1)
    RunCommand words
    Exit Sub
failed:
    KingrodSayFailure Err.Description
End Sub

Private Sub RunCommand(ByVal words As Variant)
    Dim reply As Variant, problem As String
    On Error GoTo failed
    Application.StatusBar = "Kingrod is working..."
    ' Excel would interrupt a long batch to say that it is waiting for another application.
    Application.DisplayAlerts = False
    reply = Split(KingrodAsk("ribbon_command", words), vbLf, 2)
    RestoreExcel
    If reply(1) <> "" Then KingrodSay reply(1), vbInformation
    ' Opened from here, because whatever Python starts is closed along with Excel.
    If reply(0) <> "" Then CreateObject("Shell.Application").ShellExecute CStr(reply(0))
    Exit Sub
failed:
    problem = Err.Description
    RestoreExcel
    KingrodSayFailure problem
End Sub

Private Sub RestoreExcel()
    Application.DisplayAlerts = True
    Application.StatusBar = False
End Sub
