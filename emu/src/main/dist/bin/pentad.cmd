@echo off
rem Starts pentad on Windows. PENTAD_JAVA_OPTS adds options for Java; JAVA_HOME chooses it.
setlocal

set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java.exe"
rem The launcher of a checkout names its own jar.
if not defined PENTAD_JAR set "PENTAD_JAR=%~dp0..\lib\pentad.jar"

rem The script for other systems says what these flags are for. The collector and the heap yield to the user's.
set "flags=-XX:+IgnoreUnrecognizedVMOptions -XX:+DisplayVMOutputToStderr -XX:+ErrorFileToStderr -Xlog:disable"
set "flags=%flags% -XX:-UsePerfData -XX:-UseFPUForSpilling -Dsun.reflect.inflationThreshold=1000"
set options=. %JAVA_TOOL_OPTIONS% %JDK_JAVA_OPTIONS% %_JAVA_OPTIONS% %PENTAD_JAVA_OPTS% .
set options=%options:"=%
if "%options:GC =%"=="%options%" set "flags=%flags% -XX:+UseSerialGC"
set "rest=%options:-Xm=%"
set "rest=%rest:HeapSize=%"
set "rest=%rest:MaxRAM=%"
if "%rest%"=="%options%" set "flags=%flags% -Xms128m -Xmn24m -Xmx2g"

rem A Java that cannot start exits with 1, as a failed guest does. So try it first.
"%java%" %flags% %PENTAD_JAVA_OPTS% --dry-run -jar "%PENTAD_JAR%" <nul >nul 2>nul
if errorlevel 1 goto cannot_start

"%java%" %flags% %PENTAD_JAVA_OPTS% -jar "%PENTAD_JAR%" %*
exit /b %errorlevel%

:cannot_start
echo pentad: Java cannot start; pentad needs version 17 or later, on PATH or in JAVA_HOME 1>&2
"%java%" %flags% %PENTAD_JAVA_OPTS% --dry-run -jar "%PENTAD_JAR%" <nul 1>&2
exit /b 2
