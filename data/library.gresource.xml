<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/boxwood/Boxwood">
    <file>examples/alkyl.cop</file>
    <file>examples/apart.cop</file>
    <file>examples/camel.cop</file>
    <file>examples/dependency.cop</file>
    <file>examples/domain.cop</file>
    <file>examples/hills.cop</file>
    <file>examples/islands.cop</file>
    <file>examples/labelling.cop</file>
    <file>examples/ring.cop</file>
    <file>examples/robot.cop</file>
    <file>examples/sample.cop</file>
    <file>examples/truss.cop</file>
    <file>examples/vessel.cop</file>
    <file>lessons/enclosures.bwlesson</file>
    <file>lessons/feasibility.bwlesson</file>
    <file>lessons/labelling.bwlesson</file>
    <file>lessons/optimality.bwlesson</file>
    <file>lessons/rounding.bwlesson</file>
    <file>lessons/stages.bwlesson</file>
    <file>lessons/stalled.bwlesson</file>
    <file>lessons/weights.bwlesson</file>
  </gresource>
</gresources>
