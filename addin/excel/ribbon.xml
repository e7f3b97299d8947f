<?xml version="1.0" encoding="UTF-8"?>
<!-- The Montecell tab. Each onAction names a method of io.montecell.host.excel.Ribbon. -->
<customUI xmlns="http://schemas.microsoft.com/office/2009/07/customui">
  <ribbon>
    <tabs>
      <tab id="montecell" label="Montecell">
        <group id="montecellExamples" label="Examples">
          <button id="montecellQuickStart" label="Quick start" size="large" imageMso="FileNew"
                  onAction="montecell.quickStart"/>
          <button id="montecellAllExamples" label="All examples" size="large" imageMso="FileOpen"
                  onAction="montecell.examples"/>
        </group>
        <group id="montecellSupport" label="Help">
          <button id="montecellErrors" label="Latest errors" size="large" imageMso="ErrorChecking"
                  onAction="montecell.errors"/>
          <button id="montecellHelp" label="Help" size="large" imageMso="Help"
                  onAction="montecell.help"/>
        </group>
      </tab>
    </tabs>
  </ribbon>
</customUI>
