<?xml version="1.0" encoding="UTF-8"?>
<!-- Run by "mvn package": makes the Excel zip, the Calc extension and the command line's zip. -->
<project name="addin" default="all">
  <property name="out" location="${project.build.directory}"/>
  <property name="stage" location="${out}/addin"/>

  <target name="all" depends="excel, calc, cli"/>

  <target name="stage">
    <delete dir="${stage}"/>
    <mkdir dir="${stage}/generated"/>
    <java classname="io.montecell.packaging.AddInFiles" classpathref="maven.compile.classpath"
          fork="true" dir="." failonerror="true">
      <sysproperty key="log4j.provider" value="org.apache.logging.log4j.simple.internal.SimpleProvider"/>
      <arg file="${stage}/generated"/>
    </java>

    <copy todir="${stage}/libraries" flatten="true">
      <restrict>
        <path refid="maven.runtime.classpath"/>
        <name name="*.jar"/>
      </restrict>
    </copy>

    <!-- What both add-ins load. ExcelZipIT fails if the engine needs a library that is not listed. -->
    <copy todir="${stage}/lib">
      <fileset dir="${stage}/libraries">
        <include name="caffeine-*"/>
        <include name="commons-numbers-*"/>
        <include name="commons-rng-*"/>
        <include name="commons-statistics-*"/>
        <include name="failureaccess-*"/>
        <include name="guava-*"/>
        <include name="hipparchus-*"/>
        <include name="jinx-*"/>
        <include name="joda-*"/>
        <include name="jspecify-*"/>
        <include name="strata-*"/>
      </fileset>
    </copy>
    <jar destfile="${stage}/lib/montecell.jar">
      <fileset dir="${project.build.outputDirectory}">
        <exclude name="io/montecell/cli/"/>
        <exclude name="io/montecell/host/calc/"/>
        <exclude name="io/montecell/host/poi/"/>
        <exclude name="io/montecell/packaging/"/>
      </fileset>
      <fileset file="${stage}/generated/jinx-classes.txt"/>
      <manifest>
        <attribute name="Implementation-Version" value="${project.version}"/>
      </manifest>
    </jar>
  </target>

  <target name="excel" depends="stage">
    <zip destfile="${out}/montecell-excel.zip">
      <zipfileset dir="${stage}/lib" prefix="montecell/lib"/>
      <zipfileset dir="${stage}/generated" includes="check.xlsx help.xlsx" prefix="montecell"/>
      <zipfileset dir="addin/excel" prefix="montecell"/>
      <zipfileset dir="." includes="LICENSE workbooks/*.xlsx" excludes="**/~$*" prefix="montecell"/>
      <zipfileset file="docs/install-excel.md" fullpath="montecell/INSTALL.md"/>
    </zip>
  </target>

  <target name="calc" depends="stage">
    <mkdir dir="${stage}/calc-classes"/>
    <javac srcdir="${stage}/generated" destdir="${stage}/calc-classes" release="${maven.compiler.release}"
           classpathref="maven.compile.classpath" includeantruntime="false" fork="true"/>
    <manifestclasspath property="calc.classpath" jarfile="${stage}/montecell-calc.jar">
      <classpath>
        <fileset dir="${stage}/lib"/>
      </classpath>
    </manifestclasspath>
    <jar destfile="${stage}/montecell-calc.jar" basedir="${stage}/calc-classes">
      <fileset dir="${project.build.outputDirectory}" includes="io/montecell/host/calc/"/>
      <manifest>
        <attribute name="RegistrationClassName" value="io.montecell.uno.Montecell"/>
        <attribute name="Class-Path" value="${calc.classpath}"/>
      </manifest>
    </jar>
    <copy todir="${stage}/calc" encoding="UTF-8">
      <fileset dir="addin/calc"/>
      <filterset>
        <filter token="VERSION" value="${project.version}"/>
      </filterset>
    </copy>
    <zip destfile="${out}/montecell.oxt" basedir="${stage}/calc">
      <fileset dir="${stage}" includes="montecell-calc.jar lib/"/>
      <fileset dir="${stage}/generated" includes="montecell.idl CalcAddIns.xcu Addons.xcu help.xlsx"/>
      <fileset dir="." includes="LICENSE workbooks/*.xlsx" excludes="**/~$*"/>
    </zip>
  </target>

  <target name="cli" depends="stage">
    <zip destfile="${out}/montecell-cli.zip">
      <zipfileset dir="${stage}/libraries" prefix="montecell/lib"/>
      <zipfileset file="${out}/montecell.jar" prefix="montecell/lib"/>
      <zipfileset dir="addin/cli" prefix="montecell" filemode="755"/>
      <zipfileset dir="." includes="LICENSE workbooks/*.xlsx workbooks/*.csv" excludes="**/~$*" prefix="montecell"/>
      <zipfileset file="docs/command-line.md" fullpath="montecell/README.md"/>
    </zip>
  </target>
</project>
