<?xml version="1.0" encoding="utf-8"?>
<!-- There is one catalog, and Sluice's databases are what JDBC calls schemas. -->
<connection-metadata>
  <database enabled="false"/>
  <schema enabled="true" label="Database"/>
  <table enabled="true" label="Table"/>
</connection-metadata>
