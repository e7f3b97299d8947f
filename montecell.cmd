@echo off
rem Runs Montecell's command line from a checkout, building it first if the sources have changed.
setlocal
set "ROOT=%~dp0"
set "PROFILES=launcher"
set "OUTPUT=target\launcher"
if /i "%~1"=="book" for %%a in (%*) do if "%%~a"=="--spark" set "PROFILES=launcher,spark" & set "OUTPUT=target\launcher-spark"
set "BUILD=%ROOT%%OUTPUT%"

if not exist "%BUILD%\built" goto build
powershell -NoProfile -NonInteractive -Command "$built = (Get-Item -LiteralPath ($env:BUILD + '\built')).LastWriteTime; if (@(Get-Item -LiteralPath ($env:ROOT + 'pom.xml')) + @(Get-ChildItem -Recurse -LiteralPath ($env:ROOT + 'src')) | Where-Object { $_.LastWriteTime -gt $built }) { exit 1 }" <nul
if not errorlevel 1 goto run

:build
echo montecell: building... 1>&2
if not exist "%BUILD%" mkdir "%BUILD%"
echo started>"%BUILD%\started"
call mvn -B -q "-P%PROFILES%" "-Doutput=%OUTPUT%" -f "%ROOT%pom.xml" compile <nul 1>&2
if errorlevel 1 exit /b 2
move /y "%BUILD%\started" "%BUILD%\built" >nul

:run
for /f "usebackq delims=" %%p in ("%BUILD%\classpath") do set "MONTECELL_CLASSPATH=%BUILD%\montecell.jar;%%p"
rem Without "call", which would expand the percent signs in a formula a second time.
"%ROOT%addin\cli\montecell.cmd" %*
