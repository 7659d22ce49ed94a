<?xml version="1.0" encoding="utf-8"?>
<connection-fields>
  <field name="server" label="Host" category="endpoint" value-type="string" default-value="localhost">
    <validation-rule reg-exp="^([A-Za-z0-9_.\-]+|\[[0-9A-Fa-f:.]+\])$"/>
  </field>
  <field name="port" label="Port" category="endpoint" value-type="string" default-value="8765">
    <validation-rule reg-exp="^[0-9]{1,5}$"/>
  </field>
  <field name="authentication" label="Login" category="authentication" value-type="selection" default-value="auth-none">
    <selection-group>
      <option value="auth-none" label="None"/>
      <option value="auth-user-pass" label="User and password"/>
    </selection-group>
  </field>
  <field name="username" label="User" category="authentication" value-type="string">
    <conditions>
      <condition field="authentication" value="auth-user-pass"/>
    </conditions>
  </field>
  <field name="password" label="Password" category="authentication" value-type="string" secure="true">
    <conditions>
      <condition field="authentication" value="auth-user-pass"/>
    </conditions>
  </field>
  <field name="sslmode" label="Require TLS" category="general" value-type="boolean" default-value="">
    <boolean-options>
      <false-value value=""/>
      <true-value value="require"/>
    </boolean-options>
  </field>
</connection-fields>
