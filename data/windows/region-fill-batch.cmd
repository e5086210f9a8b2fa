@echo off
rem Runs the batch command with the Python that GIMP brings with it, or else with the system's.
setlocal
set "python=python"
for /d %%G in ("%ProgramFiles%\GIMP 3*" "%LOCALAPPDATA%\Programs\GIMP 3*") do (
  if exist "%%~G\bin\python.exe" set "python=%%~G\bin\python.exe"
)
"%python%" -X utf8 "%~dp0batch\command.py" %*
