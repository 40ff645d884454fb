<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/boxwood/Boxwood">
    <file>style.css</file>
    <file>syntax/boxwood.lang</file>
    <file preprocess="xml-stripblanks">widgets/cards/editor.ui</file>
    <file alias="icons/scalable/apps/org.boxwood.Boxwood.svg">desktop/org.boxwood.Boxwood.svg</file>
    <file preprocess="xml-stripblanks">widgets/dialogs/shortcuts.ui</file>
    <file preprocess="xml-stripblanks">widgets/window/transport.ui</file>
    <file preprocess="xml-stripblanks">widgets/window/window.ui</file>
  </gresource>
</gresources>
