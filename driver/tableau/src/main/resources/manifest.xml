<?xml version="1.0" encoding="utf-8"?>
<connector-plugin class="sluice" superclass="jdbc" name="Sluice" plugin-version="0.1.0" version="18.1"
                  min-version-tableau="2021.4">
  <vendor-information>
    <company name="Sluice"/>
    <!-- The schema demands an address. This one stands for the console of your own server. -->
    <support-link url="https://localhost:8765/"/>
  </vendor-information>
  <connection-customization class="sluice" enabled="true" version="10.0">
    <vendor name="Sluice"/>
    <driver name="Sluice"/>
    <customizations>
      <!-- There are no temporary tables, keys or indexes to probe for. -->
      <customization name="CAP_CREATE_TEMP_TABLES" value="no"/>
      <customization name="CAP_SELECT_INTO" value="no"/>
      <customization name="CAP_SELECT_TOP_INTO" value="no"/>
      <customization name="CAP_JDBC_METADATA_READ_PRIMARYKEYS" value="no"/>
      <customization name="CAP_JDBC_METADATA_READ_FOREIGNKEYS" value="no"/>
      <customization name="CAP_JDBC_METADATA_GET_INDEX_INFO" value="no"/>

      <customization name="CAP_JDBC_QUERY_ASYNC" value="yes"/>
      <customization name="CAP_JDBC_QUERY_CANCEL" value="yes"/>

      <customization name="CAP_QUERY_GROUP_BY_BOOL" value="yes"/>
      <customization name="CAP_QUERY_GROUP_BY_DEGREE" value="yes"/>
      <customization name="CAP_QUERY_SORT_BY" value="yes"/>
      <customization name="CAP_QUERY_SUBQUERIES" value="yes"/>
      <customization name="CAP_QUERY_SUBQUERIES_WITH_TOP" value="yes"/>
      <customization name="CAP_QUERY_TOP_N" value="yes"/>
      <customization name="CAP_SUPPORTS_SPLIT_FROM_LEFT" value="yes"/>
      <customization name="CAP_SUPPORTS_SPLIT_FROM_RIGHT" value="yes"/>
      <customization name="CAP_SUPPORTS_UNION" value="yes"/>
    </customizations>
  </connection-customization>
  <connection-fields file="connectionFields.xml"/>
  <connection-metadata file="connectionMetadata.xml"/>
  <connection-resolver file="connectionResolver.tdr"/>
  <dialect file="dialect.tdd"/>
</connector-plugin>
