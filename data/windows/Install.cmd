@echo off
rem Installs Region Fill for this user, in every GIMP 3 that the user has started.
rem "Install --remove" takes it away again.
setlocal
set "files=%~dp0files"
set "action=%~1"
set "found="
set "failed="

if "%action%"=="--remove" goto begin
if exist "%files%\region-fill-seed\region-fill-seed.exe" goto begin
echo Extract the whole zip file first: right-click it, and choose Extract All.
goto give_up

:begin
set "roaming=%APPDATA%"
set "local=%LOCALAPPDATA%"
call :serve

rem The Microsoft Store's GIMP may keep its folders within its package's.
cd /d "%LOCALAPPDATA%"
for /d %%P in (Packages\GIMP*) do call :serve_package %%P
if "%found%%action%"=="" goto no_gimp

set "from=%files%\region-fill-setup\gimp-region-fill"
set "to=%LOCALAPPDATA%\gimp-region-fill"
call :put
if defined failed goto in_use

if "%action%"=="--remove" echo Region Fill is removed.
if not "%action%"=="--remove" echo Region Fill is installed. Start GIMP, and look under Filters, Region Fill.
pause
exit /b 0

:no_gimp
echo No GIMP 3 was found. Start GIMP 3 once, close it, and then run this again.
goto give_up

:in_use
echo Some files could not be changed. Close GIMP, and then run this again.

:give_up
pause
exit /b 1

:serve_package
set "roaming=%LOCALAPPDATA%\%1\LocalCache\Roaming"
set "local=%LOCALAPPDATA%\%1\LocalCache\Local"
goto serve

rem Paths are handed on in variables, since "call" would spoil some characters of a user's name.
:serve
if not exist "%roaming%\GIMP\3.*" exit /b
pushd "%roaming%\GIMP"
for /d %%V in (3.*) do for %%N in (seed contour holes outside flats) do call :put_plug_in %%N %%V
popd
set "from=%files%\region-fill-setup\region-fill"
set "to=%local%\gegl-0.4\plug-ins\region-fill"
goto put

:put_plug_in
set "from=%files%\region-fill-%1"
set "to=%roaming%\GIMP\%2\plug-ins\region-fill-%1"
set "found=yes"

rem A folder that is in use cannot be renamed, and is then left whole.
:put
if exist "%to%.old\" rmdir /s /q "%to%.old"
if exist "%to%\" move "%to%" "%to%.old" >nul 2>&1
if exist "%to%\" goto put_failed
if exist "%to%.old\" rmdir /s /q "%to%.old"
if "%action%"=="--remove" exit /b
mkdir "%to%"
rem The short names are for Wine, whose xcopy takes no spaces.
for %%F in ("%from%") do for %%T in ("%to%") do xcopy "%%~sF" "%%~sT" /e /i /q /y >nul
if not errorlevel 1 exit /b

:put_failed
set "failed=yes"
exit /b
