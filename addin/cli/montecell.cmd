@echo off
rem Runs Montecell's command line on the jars in lib\. Honours JAVA_HOME and JAVA_OPTS.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
if not defined MONTECELL_CLASSPATH set "MONTECELL_CLASSPATH=%~dp0lib\*"
rem These make the JIT compiler's work shorter; see the script montecell.
set "JIT=-XX:+IgnoreUnrecognizedVMOptions -XX:FreqInlineSize=60 -XX:InlineSmallCode=1000"
"%JAVA%" -XX:+DisplayVMOutputToStderr %JIT% %JAVA_OPTS% -cp "%MONTECELL_CLASSPATH%" io.montecell.cli.Main %*
exit /b %ERRORLEVEL%
