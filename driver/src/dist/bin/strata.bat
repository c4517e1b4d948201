@echo off
rem Runs an installed strata on the Java in JAVA_HOME, or else the one on the PATH. It must be 21 or newer.
setlocal
set "java=java"
if defined JAVA_HOME if exist "%JAVA_HOME%\bin\java.exe" set "java=%JAVA_HOME%\bin\java.exe"
if "%java%"=="java" where /q java || (
  echo strata: no Java was found. Install a JDK 21 or newer, or point JAVA_HOME at one.>&2
  exit /b 3
)
"%java%" -XX:+UseSerialGC -XX:-UsePerfData -Xshare:auto -Xlog:disable %STRATA_JAVA_OPTIONS% -jar "%~dp0..\lib\strata.jar" %*
exit /b %ERRORLEVEL%
