@echo off
rem Runs pentad from this checkout on Windows, and builds it first if the jar is missing or stale.
setlocal

set "root=%~dp0"
set "PENTAD_JAR=%root%emu\target\pentad.jar"
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java.exe"

if not exist "%PENTAD_JAR%" goto build
"%java%" -cp "%PENTAD_JAR%" org.pentad.cli.StaleJarCheck "%root%." <nul >nul 2>nul
if not errorlevel 3 goto run
if errorlevel 4 goto run

:build
echo pentad: building the jar; the first build also downloads its libraries 1>&2
if not exist "%root%emu\target" mkdir "%root%emu\target"
pushd "%root%"
call mvn -B -Dquick -Dmaven.test.skip -pl emu -am package <nul >emu\target\build.log 2>&1
set "status=%errorlevel%"
popd
if "%status%"=="0" goto run
echo pentad: the build failed; it needs Maven on PATH, and its log is "%root%emu\target\build.log" 1>&2
exit /b 2

:run
rem Without "call", the other script takes over, and the arguments are not expanded a second time.
"%root%emu\src\main\dist\bin\pentad.cmd" %*
