<property-groups>
  <property-group label="Invoice" name="okg:invoice">
    <input label="Number" name="okp:invoice.number"/>
    <input label="Total" name="okp:invoice.total"><validator type="dec"/></input>
  </property-group>
</property-groups>
