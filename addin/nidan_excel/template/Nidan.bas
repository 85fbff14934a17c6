Attribute VB_Name = "Nidan"
Option Explicit

' Keep this file ASCII: the VBA project's code page holds no Japanese.

Private reached As Boolean, mayStart As Boolean, onTrial As Boolean
Private endedAt As Double, fault As String

' Every button of the ribbon. Its tag names a function of nidan_excel.ribbon.
Public Sub NidanPress(control As Object)
    ' A click made while Excel waited for Python arrives only now. It starts nothing.
    If endedAt > 0 And Abs(Timer - endedAt) < 0.5 Then Exit Sub
    onTrial = False
    CallPython control.Tag
End Sub

' The same for nidan doctor. It gives the message that a press would show, if any.
Public Function NidanTry(ByVal action As String) As String
    onTrial = True
    fault = ""
    CallPython action
    NidanTry = fault
End Function

' The xlwings add-in is called by name, so that the workbook compiles without it.
' The command passes through a shell: no double quotes, bars or ampersands.
' Its first step keeps xlwings from ending other Excels at exit, even if Nidan fails to load.
Private Sub CallPython(ByVal action As String)
    Dim code As String
    Dim status As Variant
    If IsBlocked() Then
        Complain {BLOCKED}
        Exit Sub
    End If
    code = "import atexit, importlib as i, importlib.util as u, xlwings as x; " & _
        "atexit.unregister(getattr(getattr(x, '_xlwindows', 0), 'cleanup', 0)); " & _
        "i.import_module('nidan_excel.ribbon')." & action & "() " & _
        "if u.find_spec('nidan_excel') else x.Book.caller().macro('NidanNotConnected')()"
    reached = False
    On Error GoTo NoAddIn
    status = Application.Run("xlwings.xlam!RunPython", code)
    On Error GoTo 0
    ' Only on Windows does RunPython wait for Python and give a status.
    If IsEmpty(status) Then Exit Sub
    If reached Then endedAt = Timer Else NidanNotConnected
    Exit Sub
NoAddIn:
    NidanNotConnected
End Sub

' Inside RunPython, a policy that forbids starting programs would show as a bare error 70, or a hang.
' So what RunPython needs is tried here first, once, with the add-in's own shell. A Mac has none.
Private Function IsBlocked() As Boolean
    Dim starter As Object, policy As Variant
    If mayStart Then Exit Function
    On Error Resume Next
#If Mac Then
#Else
    Set starter = Application.Run("xlwings.xlam!WScript")
#End If
    If starter Is Nothing Then Exit Function
    policy = starter.RegRead("HKCU\Software\Policies\Microsoft\Windows\System\DisableCMD")
    Err.Clear
    If policy <> 1 Then
        starter.Run Environ("ComSpec") & " /C exit", 0, True
        mayStart = (Err.Number = 0)
    End If
    IsBlocked = Not mayStart
End Function

Private Sub Complain(ByVal words As String)
    If onTrial Then fault = words Else MsgBox words, vbExclamation, "Nidan"
End Sub

' Python calls the rest. The optional arguments keep them out of Excel's list of macros.

Public Sub NidanReached(Optional ByVal unused As Variant)
    reached = True
End Sub

Public Sub NidanNotConnected(Optional ByVal unused As Variant)
    reached = True
    Complain {NOT_CONNECTED}
End Sub

' These two give False when the user cancels.

Public Function NidanAskText(ByVal question As String, ByVal offered As String) As Variant
    NidanAskText = Application.InputBox(question, "Nidan", offered, , , , , 2)
End Function

Public Function NidanAskFile(ByVal question As String) As Variant
#If Mac Then
    NidanAskFile = Application.GetOpenFilename()
#Else
    NidanAskFile = Application.GetOpenFilename( _
        "Excel / CSV,*.xlsx;*.xlsm;*.xls;*.xlsb;*.ods;*.csv;*.tsv;*.txt", 1, question)
#End If
End Function

' Every note of a sheet in one call: row, column and text, each followed by character 31.
Public Function NidanNotes(ByVal sheetName As String) As String
    Dim sheet As Object, noted As Object, cell As Object
    Dim found As String
    Set sheet = ThisWorkbook.Worksheets(sheetName)
    If sheet.Comments.Count = 0 Then Exit Function
    If sheet.ProtectContents Then
        Set noted = sheet.UsedRange
    Else
        Set noted = sheet.Cells.SpecialCells(xlCellTypeComments)
    End If
    For Each cell In noted
        If Not cell.Comment Is Nothing Then
            found = found & cell.Row & ChrW(31) & cell.Column & ChrW(31) & cell.Comment.Text & ChrW(31)
        End If
    Next cell
    NidanNotes = found
End Function

Public Function NidanIsProtected(ByVal sheetName As String) As Boolean
    NidanIsProtected = ThisWorkbook.Worksheets(sheetName).ProtectContents
End Function

Public Sub NidanSizeNote(ByVal sheetName As String, ByVal r As Long, ByVal c As Long, _
        ByVal w As Long, ByVal h As Long)
    With ThisWorkbook.Worksheets(sheetName).Cells(r, c).Comment.Shape
        .Width = w
        .Height = h
    End With
End Sub

' Excel puts a block of values into the wrong rows while a filter hides some of them.
' The sheet's own ShowAllData reaches a table's filter only while a cell of that table is active.
Public Sub NidanUnfilter(ByVal sheetName As String)
    Dim sheet As Object, number As Long, tables As Long
    Set sheet = ThisWorkbook.Worksheets(sheetName)
    On Error Resume Next
    tables = sheet.ListObjects.Count
    For number = 1 To tables
        sheet.ListObjects(number).AutoFilter.ShowAllData
    Next number
    If sheet.FilterMode Then sheet.ShowAllData
End Sub
