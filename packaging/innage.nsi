; The per-user installer. installer.py defines TARGET, VERSION, BUNDLE, REMOVALS, OUTPUT and, to sign, SIGN.
Target ${TARGET}
ManifestDPIAware true
RequestExecutionLevel user
AllowSkipFiles off ; or a silent install skips each file that it cannot write, and reports success
SetCompressor /SOLID lzma
SetCompressorDictSize 32
!include MUI2.nsh
!include FileFunc.nsh
!include Integration.nsh
!include WinVer.nsh
!include x64.nsh

!define ENTRY "Software\Microsoft\Windows\CurrentVersion\Uninstall\Innage"
!define CLASSES "Software\Classes"
!define JOB_TYPE "Innage.Job"
Name "Innage"
BrandingText "Innage ${VERSION}"
OutFile "${OUTPUT}"
InstallDir "$LOCALAPPDATA\Programs\Innage"
InstallDirRegKey HKCU "${ENTRY}" InstallLocation

VIProductVersion "${VERSION}.0"
VIAddVersionKey ProductName "Innage"
VIAddVersionKey ProductVersion "${VERSION}"
VIAddVersionKey FileVersion "${VERSION}"
VIAddVersionKey FileDescription "Innage installer"
VIAddVersionKey LegalCopyright ""

!ifdef SIGN
  !uninstfinalize `${SIGN} "%1"` = 0
  !finalize `${SIGN} "%1"` = 0
!endif

!define MUI_ICON icon.ico
!define MUI_UNICON icon.ico
!define MUI_WELCOMEPAGE_TEXT "This installs Innage ${VERSION} for you alone, and needs no administrator.$\n$\nAn earlier version is replaced. Your register and settings are kept."
!define MUI_FINISHPAGE_RUN "$INSTDIR\Innage.exe"
!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!define MUI_UNCONFIRMPAGE_TEXT_TOP "This removes the program. Your register and settings are kept."
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

; Windows will not open a running program for writing. A silent run cannot ask, so it stops with status 2.
!macro WaitUntilClosed PROGRAM
  ${DoWhile} ${FileExists} "$INSTDIR\${PROGRAM}"
    ClearErrors
    FileOpen $0 "$INSTDIR\${PROGRAM}" a
    ${IfNot} ${Errors}
      FileClose $0
      ${Break}
    ${EndIf}
    ${IfNot} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "Innage is running. Close it, then choose Retry." /SD IDCANCEL IDRETRY`
      SetErrorLevel 2
      Quit
    ${EndIf}
  ${Loop}
!macroend

; Sets $0 to the product that made the folder's Uninstall.exe, by its version information, or to "".
Function UninstallersProduct
  StrCpy $0 ""
  System::Call 'version::GetFileVersionInfoSizeW(w "$INSTDIR\Uninstall.exe", p 0) i .r1'
  ${If} $1 > 0
    System::Alloc $1
    Pop $2
    System::Call 'version::GetFileVersionInfoW(w "$INSTDIR\Uninstall.exe", i 0, i r1, p r2) i .r3'
    ${If} $3 <> 0
      System::Call 'version::VerQueryValueW(p r2, w "\StringFileInfo\040904b0\ProductName", *p .r4, *i .r5) i .r3'
      ${If} $3 <> 0
        System::Call 'kernel32::lstrcpynW(w .r0, p r4, i 64)'
      ${EndIf}
    ${EndIf}
    System::Free $2
  ${EndIf}
FunctionEnd

Function .onInit
  ${IfNot} ${RunningX64} ; the installer itself would run there, but the program would not
    MessageBox MB_ICONSTOP "Innage needs 64-bit Windows." /SD IDOK
    SetErrorLevel 4
    Quit
  ${EndIf}
  ${IfNot} ${AtLeastBuild} 17763
    MessageBox MB_ICONSTOP "Innage needs Windows 10 version 1809 or later." /SD IDOK
    SetErrorLevel 4
    Quit
  ${EndIf}
FunctionEnd

Function .onInstFailed
  SetErrorLevel 5 ; NSIS would give 2, which here means that Innage is running
FunctionEnd

Section
  !insertmacro WaitUntilClosed Innage.exe
  !insertmacro WaitUntilClosed innage-cli.exe
  ${If} ${FileExists} "$INSTDIR\Uninstall.exe" ; it alone knows the earlier version's files
    Call UninstallersProduct
    ${If} $0 S!= "Innage" ; another product's, which must be neither run nor overwritten
      MessageBox MB_ICONSTOP "$INSTDIR holds another program. Install Innage into a folder of its own." /SD IDOK
      SetErrorLevel 3
      Quit
    ${EndIf}
    ExecWait '"$INSTDIR\Uninstall.exe" /S _?=$INSTDIR'
  ${EndIf}
  SetOutPath "$INSTDIR"
  File /r "${BUNDLE}"
  ClearErrors
  WriteUninstaller "$INSTDIR\Uninstall.exe"
  ${If} ${Errors}
    Abort "$INSTDIR\Uninstall.exe could not be written."
  ${EndIf}
  CreateShortcut "$SMPROGRAMS\Innage.lnk" "$INSTDIR\Innage.exe"
  WriteRegStr HKCU "${CLASSES}\.innage" "" "${JOB_TYPE}"
  WriteRegStr HKCU "${CLASSES}\.innage-handover" "" "${JOB_TYPE}"
  WriteRegStr HKCU "${CLASSES}\${JOB_TYPE}" "" "Innage cargo job"
  WriteRegStr HKCU "${CLASSES}\${JOB_TYPE}\DefaultIcon" "" "$INSTDIR\Innage.exe,0"
  WriteRegStr HKCU "${CLASSES}\${JOB_TYPE}\shell\open\command" "" '"$INSTDIR\Innage.exe" "%1"'
  ${NotifyShell_AssocChanged}
  WriteRegStr HKCU "${ENTRY}" DisplayName "Innage"
  WriteRegStr HKCU "${ENTRY}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${ENTRY}" DisplayIcon "$INSTDIR\Innage.exe"
  WriteRegStr HKCU "${ENTRY}" InstallLocation "$INSTDIR"
  WriteRegStr HKCU "${ENTRY}" UninstallString '"$INSTDIR\Uninstall.exe"'
  WriteRegStr HKCU "${ENTRY}" QuietUninstallString '"$INSTDIR\Uninstall.exe" /S'
  WriteRegDWORD HKCU "${ENTRY}" NoModify 1
  WriteRegDWORD HKCU "${ENTRY}" NoRepair 1
  ${GetSize} "$INSTDIR" "/S=0K" $0 $1 $2
  WriteRegDWORD HKCU "${ENTRY}" EstimatedSize $0
SectionEnd

Section Uninstall
  !insertmacro WaitUntilClosed Innage.exe
  !insertmacro WaitUntilClosed innage-cli.exe
  Delete "$SMPROGRAMS\Innage.lnk"
  DeleteRegKey HKCU "${ENTRY}"
  DeleteRegKey HKCU "${CLASSES}\${JOB_TYPE}"
  ReadRegStr $0 HKCU "${CLASSES}\.innage" ""
  ${If} $0 == "${JOB_TYPE}" ; unless another program has taken it since
    DeleteRegKey HKCU "${CLASSES}\.innage"
  ${EndIf}
  ReadRegStr $0 HKCU "${CLASSES}\.innage-handover" ""
  ${If} $0 == "${JOB_TYPE}"
    DeleteRegKey HKCU "${CLASSES}\.innage-handover"
  ${EndIf}
  ${NotifyShell_AssocChanged}
  !include "${REMOVALS}" ; each installed file by name, and each folder only if it is then empty
  Delete "$INSTDIR\Uninstall.exe"
  RMDir "$INSTDIR"
SectionEnd
