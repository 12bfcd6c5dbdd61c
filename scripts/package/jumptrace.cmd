@echo off
rem A console waits for a batch file, but not for a windowed program.
rem Without the two dashes, Electron quits when anything follows an argument like user:jsmith, taking it for a URL.
setlocal
set ELECTRON_RUN_AS_NODE=
"%~dp0..\Jumptrace.exe" -- %*
exit /b %errorlevel%
