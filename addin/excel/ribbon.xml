<customUI xmlns="http://schemas.microsoft.com/office/2009/07/customui">
  <ribbon>
    <tabs>
      <tab id="kingrod" label="Kingrod">
        <group id="kingrodWorkbook" label="This Workbook">
          <button id="kingrodReport" label="Word Report" size="large" imageMso="ExportWord" onAction="KingrodReport"
                  supertip="Write the calculation report for the workbook as it stands, and open it in Word."/>
          <button id="kingrodDrawing" label="Drawing" size="large" imageMso="ShapesInsertGallery" onAction="KingrodDrawing"
                  supertip="Draw the truss of the workbook's TRUSS_CHECK as a PDF and a DXF, and open the PDF."/>
          <button id="kingrodExplain" label="Explain Cell" size="large" imageMso="FormulaEvaluate" onAction="KingrodExplain"
                  supertip="Show the working of the selected cell, or the cause of its error."/>
          <button id="kingrodBatch" label="Batch" size="large" imageMso="TableInsert" onAction="KingrodBatch"
                  supertip="Fill this workbook once for each row of a table of cases."/>
        </group>
        <group id="kingrodStart" label="Start">
          <menu id="kingrodExamples" label="New From Example" size="large" imageMso="FileNew">
            {% for title, path in examples.items() %}
            <button id="kingrodExample{{ loop.index }}" label="{{ title }}" tag="{{ path }}" onAction="KingrodExample"/>
            {% endfor %}
          </menu>
          <button id="kingrodHelp" label="Help" size="large" imageMso="Help" onAction="KingrodHelp"
                  supertip="Every function and argument."/>
        </group>
      </tab>
    </tabs>
  </ribbon>
</customUI>
