@echo off
rem Starts Tailrace. It needs Java 17 or later, in JAVA_HOME or on the PATH. TAILRACE_JAVA_OPTS adds options for Java.
setlocal
set "INSTALLED=%~dp0.."
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -XX:+UseParallelGC "-Dtailrace.home=%INSTALLED%" %TAILRACE_JAVA_OPTS% -jar "%INSTALLED%\tailrace.jar" %*
exit /b %ERRORLEVEL%
