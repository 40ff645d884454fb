<?xml version="1.0" encoding="UTF-8"?>
<!-- Adwaita's comments and numbers are too faint for a projector. -->
<style-scheme id="boxwood-dark" name="Boxwood Dark" version="1.0" parent-scheme="Adwaita-dark">
  <style name="def:comment" foreground="#a8a8a8"/>
  <style name="def:decimal" foreground="#b9b4ff"/>
  <style name="def:function" foreground="#8ec2ff"/>
  <style name="text" foreground="#eeeeec" background="#1e1e1e"/>
</style-scheme>
