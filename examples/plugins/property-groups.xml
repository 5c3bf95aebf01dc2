<?xml version="1.0" encoding="UTF-8"?>
<!-- A group that uses the example of each form kind. -->
<property-groups>
  <property-group label="Contract" name="okg:contract"
      validatorClassName="example-form-validator" interceptorClassName="example-form-interceptor"
      defaultValueClassName="example-default-values" autocompleteValueClassName="example-autocomplete">
    <input label="Number" name="okp:contract.number">
      <validator type="req"/>
      <validator type="regexp" parameter="C-\d+"/>
      <validator type="plugin" className="example-field-validator"/>
    </input>
    <input label="Starts" name="okp:contract.starts" type="date"/>
    <input label="Ends" name="okp:contract.ends" type="date"/>
    <select label="Owner" name="okp:contract.owner" className="example-select-options"/>
    <suggestbox label="Country" name="okp:contract.country" className="example-suggest-box" filterMinLen="2"/>
    <select label="Topics" name="okp:contract.topics" type="multiple" suggestion="example-suggestion">
      <option label="Lease" value="lease"/>
      <option label="Supply" value="supply"/>
    </select>
    <input label="Last saved by" name="okp:contract.savedBy" readonly="true"/>
  </property-group>
</property-groups>
