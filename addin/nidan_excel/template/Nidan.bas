Attribute VB_Name = "Nidan"
Option Explicit

' Keep this file ASCII: the VBA project's code page holds no Japanese.

Private reached As Boolean

' Every button of the ribbon. Its tag names a function of nidan_excel.ribbon.
Public Sub NidanPress(control As Object)
    CallPython control.Tag
End Sub

' The xlwings add-in is called by name, so that the workbook compiles without it.
' The command passes through cmd.exe or a Unix shell: no double quotes, bars or ampersands.
Private Sub CallPython(ByVal action As String)
    Dim code As String
    Dim status As Variant
    code = "import importlib as i, importlib.util as u, xlwings as x; " & _
        "i.import_module('nidan_excel.ribbon')." & action & "() " & _
        "if u.find_spec('nidan_excel') else x.Book.caller().macro('NidanNotConnected')()"
    reached = False
    On Error GoTo NoAddIn
    status = Application.Run("xlwings.xlam!RunPython", code)
    On Error GoTo 0
    ' Only on Windows does RunPython wait for Python and give a status.
    If Not IsEmpty(status) And Not reached Then NidanNotConnected
    Exit Sub
NoAddIn:
    NidanNotConnected
End Sub

' Python calls the rest. The optional arguments keep them out of Excel's list of macros.

Public Sub NidanReached(Optional ByVal unused As Variant)
    reached = True
End Sub

Public Sub NidanNotConnected(Optional ByVal unused As Variant)
    reached = True
    MsgBox {NOT_CONNECTED}, vbExclamation, "Nidan"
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
Public Sub NidanUnfilter(ByVal sheetName As String)
    On Error Resume Next
    If ThisWorkbook.Worksheets(sheetName).FilterMode Then ThisWorkbook.Worksheets(sheetName).ShowAllData
End Sub
