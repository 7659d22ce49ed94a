@echo off
rem Starts Sluice on Windows. UNTESTED. The heap suits the default --memory; set -Xmx in SLUICE_JAVA_OPTS for more.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
set "MORE_JARS="
if exist "%~dp0..\lib\s3" set "MORE_JARS=;%~dp0..\lib\s3\*"
if defined SLUICE_CLASSPATH set "MORE_JARS=%MORE_JARS%;%SLUICE_CLASSPATH%"
"%JAVA%" -Xmx682m -XX:+UseParallelGC --add-opens=java.base/java.nio=ALL-UNNAMED --enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow -Dfile.encoding=UTF-8 %SLUICE_JAVA_OPTS% -cp "%~dp0..\lib\*%MORE_JARS%" dev.sluice.server.cli.Main %*
exit /b %ERRORLEVEL%
