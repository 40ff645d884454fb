<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="text/x-boxwood-problem">
    <comment>Boxwood problem</comment>
    <comment xml:lang="de">Boxwood-Problem</comment>
    <comment xml:lang="es">problema de Boxwood</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.cop"/>
  </mime-type>
  <mime-type type="text/x-boxwood-lesson">
    <comment>Boxwood lesson</comment>
    <comment xml:lang="de">Boxwood-Lektion</comment>
    <comment xml:lang="es">lección de Boxwood</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.bwlesson"/>
    <magic><match type="string" offset="0" value="boxwood-lesson "/></magic>
  </mime-type>
  <mime-type type="application/x-boxwood-run">
    <comment>Boxwood run</comment>
    <comment xml:lang="de">Boxwood-Lauf</comment>
    <comment xml:lang="es">ejecución de Boxwood</comment>
    <icon name="org.boxwood.Boxwood"/>
    <glob pattern="*.bwrun"/>
    <magic><match type="string" offset="0" value="boxwood-run "/></magic>
  </mime-type>
</mime-info>
