<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/boxwood/Boxwood">
    <file>style.css</file>
    <file>syntax/boxwood.lang</file>
    <file preprocess="xml-stripblanks">widgets/editor.ui</file>
    <file preprocess="xml-stripblanks">widgets/pane.ui</file>
    <file preprocess="xml-stripblanks">widgets/transport.ui</file>
    <file preprocess="xml-stripblanks">widgets/window/window.ui</file>
  </gresource>
</gresources>
