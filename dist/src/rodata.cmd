@echo off
setlocal
set "RODATA_JAVA=java"
if defined JAVA_HOME set "RODATA_JAVA=%JAVA_HOME%\bin\java"
"%RODATA_JAVA%" -XX:TieredStopAtLevel=1 %JAVA_OPTS% -jar "%~dp0..\lib\rodata.jar" %*
exit /b %ERRORLEVEL%
