<?xml version='1.0' encoding='UTF-8'?>
<link:linkbase xmlns:link="http://www.xbrl.org/2003/linkbase" xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:xbrldt="http://xbrl.org/2005/xbrldt" xmlns:outline="https://crossfoot.example/outline">
  <link:roleRef roleURI="https://crossfoot.example/role/wording" xlink:type="simple" xlink:href="example.xsd#role1"/>
  <link:roleRef roleURI="https://crossfoot.example/role/negatedWording" xlink:type="simple" xlink:href="example.xsd#role2"/>
  <link:roleRef roleURI="https://crossfoot.example/role/statement/balance_sheet" xlink:type="simple" xlink:href="example.xsd#role3"/>
  <link:roleRef roleURI="https://crossfoot.example/role/statement/income_statement" xlink:type="simple" xlink:href="example.xsd#role4"/>
  <link:roleRef roleURI="https://crossfoot.example/role/statement/cash_flow" xlink:type="simple" xlink:href="example.xsd#role5"/>
  <link:roleRef roleURI="https://crossfoot.example/role/dimensions" xlink:type="simple" xlink:href="example.xsd#role6"/>
  <link:arcroleRef arcroleURI="http://xbrl.org/int/dim/arcrole/all" xlink:type="simple" xlink:href="http://www.xbrl.org/2005/xbrldt-2005.xsd#all"/>
  <link:arcroleRef arcroleURI="http://xbrl.org/int/dim/arcrole/domain-member" xlink:type="simple" xlink:href="http://www.xbrl.org/2005/xbrldt-2005.xsd#domain-member"/>
  <link:arcroleRef arcroleURI="http://xbrl.org/int/dim/arcrole/hypercube-dimension" xlink:type="simple" xlink:href="http://www.xbrl.org/2005/xbrldt-2005.xsd#hypercube-dimension"/>
  <link:arcroleRef arcroleURI="http://xbrl.org/int/dim/arcrole/dimension-domain" xlink:type="simple" xlink:href="http://www.xbrl.org/2005/xbrldt-2005.xsd#dimension-domain"/>
  <link:arcroleRef arcroleURI="http://xbrl.org/int/dim/arcrole/dimension-default" xlink:type="simple" xlink:href="http://www.xbrl.org/2005/xbrldt-2005.xsd#dimension-default"/>
  <link:labelLink xlink:type="extended" xlink:role="http://www.xbrl.org/2003/role/link">
    <link:loc xlink:type="locator" xlink:href="example.xsd#line_BalanceSheet" xlink:label="BalanceSheet.1"/>
    <link:label xlink:type="resource" xlink:label="text0" xlink:role="http://www.xbrl.org/2003/role/label" xml:lang="en">Balance sheet</link:label>
    <link:labelArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/concept-label" xlink:from="BalanceSheet.1" xlink:to="text0" order="1"/>
    <link:loc xlink:type="locator" xlink:href="example.xsd#line_IncomeStatement" xlink:label="IncomeStatement.2"/>
    <link:label xlink:type="resource" xlink:label="text48" xlink:role="http://www.xbrl.org/2003/role/label" xml:lang="en">Income statement</link:label>
    <link:labelArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/concept-label" xlink:from="IncomeStatement.2" xlink:to="text48" order="49"/>
    <link:loc xlink:type="locator" xlink:href="example.xsd#line_CashFlow" xlink:label="CashFlow.3"/>
    <link:label xlink:type="resource" xlink:label="text72" xlink:role="http://www.xbrl.org/2003/role/label" xml:lang="en">Cash flow</link:label>
    <link:labelArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/concept-label" xlink:from="CashFlow.3" xlink:to="text72" order="73"/>
  </link:labelLink>
  <link:calculationLink xlink:type="extended" xlink:role="https://crossfoot.example/role/statement/balance_sheet">
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_Assets" xlink:label="Assets.1"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_Equipment" xlink:label="Equipment.2"/>
    <link:calculationArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/summation-item" xlink:from="Assets.1" xlink:to="Equipment.2" order="2" weight="1"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_Stock" xlink:label="Stock.3"/>
    <link:calculationArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/summation-item" xlink:from="Assets.1" xlink:to="Stock.3" order="3" weight="1"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_Cash" xlink:label="Cash.4"/>
    <link:calculationArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/summation-item" xlink:from="Assets.1" xlink:to="Cash.4" order="4" weight="1"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_EquipmentAtCost" xlink:label="EquipmentAtCost.5"/>
    <link:calculationArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/summation-item" xlink:from="Equipment.2" xlink:to="EquipmentAtCost.5" order="5" weight="1"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_WearAndTear" xlink:label="WearAndTear.6"/>
    <link:calculationArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/summation-item" xlink:from="Equipment.2" xlink:to="WearAndTear.6" order="6" weight="-1"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_Funding" xlink:label="Funding.7"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_Debts" xlink:label="Debts.8"/>
    <link:calculationArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/summation-item" xlink:from="Funding.7" xlink:to="Debts.8" order="7" weight="1"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_Equity" xlink:label="Equity.9"/>
    <link:calculationArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/summation-item" xlink:from="Funding.7" xlink:to="Equity.9" order="8" weight="1"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_Capital" xlink:label="Capital.10"/>
    <link:calculationArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/summation-item" xlink:from="Equity.9" xlink:to="Capital.10" order="9" weight="1"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_KeptProfit" xlink:label="KeptProfit.11"/>
    <link:calculationArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/summation-item" xlink:from="Equity.9" xlink:to="KeptProfit.11" order="10" weight="1"/>
  </link:calculationLink>
  <link:presentationLink xlink:type="extended" xlink:role="https://crossfoot.example/role/statement/balance_sheet">
    <link:loc xlink:type="locator" xlink:href="example.xsd#line_BalanceSheet" xlink:label="BalanceSheet.1"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_Assets" xlink:label="Assets.2"/>
    <link:presentationArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/parent-child" xlink:from="BalanceSheet.1" xlink:to="Assets.2" order="11" outline:standard="ifrs-full:Assets"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_Equipment" xlink:label="Equipment.3"/>
    <link:presentationArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/parent-child" xlink:from="Assets.2" xlink:to="Equipment.3" order="15" outline:standard="ifrs-full:PropertyPlantAndEquipment"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_EquipmentAtCost" xlink:label="EquipmentAtCost.4"/>
    <link:presentationArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/parent-child" xlink:from="Equipment.3" xlink:to="EquipmentAtCost.4" order="18"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_WearAndTear" xlink:label="WearAndTear.5"/>
    <link:presentationArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/parent-child" xlink:from="Equipment.3" xlink:to="WearAndTear.5" order="20"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_Stock" xlink:label="Stock.6"/>
    <link:presentationArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/parent-child" xlink:from="Assets.2" xlink:to="Stock.6" order="22" outline:standard="ifrs-full:Inventories"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_Cash" xlink:label="Cash.7"/>
    <link:presentationArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/parent-child" xlink:from="Assets.2" xlink:to="Cash.7" order="25" outline:standard="ifrs-full:CashAndCashEquivalents"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_Funding" xlink:label="Funding.8"/>
    <link:presentationArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/parent-child" xlink:from="BalanceSheet.1" xlink:to="Funding.8" order="29" outline:standard="ifrs-full:EquityAndLiabilities"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_Debts" xlink:label="Debts.9"/>
    <link:presentationArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/parent-child" xlink:from="Funding.8" xlink:to="Debts.9" order="31" outline:standard="ifrs-full:Liabilities"/>
    <link:loc xlink:type="locator" xlink:href="example.xsd#line_Loans_TermAxis_ShortMember" xlink:label="Loans_TermAxis_ShortMember.10"/>
    <link:presentationArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/parent-child" xlink:from="Debts.9" xlink:to="Loans_TermAxis_ShortMember.10" order="34" outline:key="Loans[TermAxis=ShortMember]" outline:concept="example:Loans" outline:dimensions="example:TermAxis=example:ShortMember" outline:weight="1" outline:balance="credit" outline:timing="instant" outline:measure="money"/>
    <link:loc xlink:type="locator" xlink:href="example.xsd#line_Loans_TermAxis_LongMember" xlink:label="Loans_TermAxis_LongMember.11"/>
    <link:presentationArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/parent-child" xlink:from="Debts.9" xlink:to="Loans_TermAxis_LongMember.11" order="36" outline:key="Loans[TermAxis=LongMember]" outline:concept="example:Loans" outline:dimensions="example:TermAxis=example:LongMember" outline:weight="1" outline:balance="credit" outline:timing="instant" outline:measure="money"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_Suppliers" xlink:label="Suppliers.12"/>
    <link:presentationArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/parent-child" xlink:from="Debts.9" xlink:to="Suppliers.12" order="38" outline:weight="1"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_Equity" xlink:label="Equity.13"/>
    <link:presentationArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/parent-child" xlink:from="Funding.8" xlink:to="Equity.13" order="41" outline:standard="ifrs-full:Equity" outline:signed="true"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_Capital" xlink:label="Capital.14"/>
    <link:presentationArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/parent-child" xlink:from="Equity.13" xlink:to="Capital.14" order="44" outline:standard="ifrs-full:IssuedCapital"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_KeptProfit" xlink:label="KeptProfit.15"/>
    <link:presentationArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/parent-child" xlink:from="Equity.13" xlink:to="KeptProfit.15" order="46" outline:standard="ifrs-full:RetainedEarnings" outline:signed="true"/>
  </link:presentationLink>
  <link:labelLink xlink:type="extended" xlink:role="https://crossfoot.example/role/statement/balance_sheet">
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_Assets" xlink:label="Assets.1"/>
    <link:label xlink:type="resource" xlink:label="text11" xlink:role="http://www.xbrl.org/2003/role/label" xml:lang="en">Total assets</link:label>
    <link:labelArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/concept-label" xlink:from="Assets.1" xlink:to="text11" order="12"/>
    <link:label xlink:type="resource" xlink:label="text12" xlink:role="https://crossfoot.example/role/wording" xml:lang="en">Assets</link:label>
    <link:labelArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/concept-label" xlink:from="Assets.1" xlink:to="text12" order="13"/>
    <link:label xlink:type="resource" xlink:label="text13" xlink:role="http://www.xbrl.org/2003/role/label" xml:lang="pt">Total do ativo</link:label>
    <link:labelArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/concept-label" xlink:from="Assets.1" xlink:to="text13" order="14"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_Equipment" xlink:label="Equipment.2"/>
    <link:label xlink:type="resource" xlink:label="text15" xlink:role="http://www.xbrl.org/2003/role/label" xml:lang="en">Equipment, net</link:label>
    <link:labelArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/concept-label" xlink:from="Equipment.2" xlink:to="text15" order="16"/>
    <link:label xlink:type="resource" xlink:label="text16" xlink:role="https://crossfoot.example/role/wording" xml:lang="en">Equipment</link:label>
    <link:labelArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/concept-label" xlink:from="Equipment.2" xlink:to="text16" order="17"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_EquipmentAtCost" xlink:label="EquipmentAtCost.3"/>
    <link:label xlink:type="resource" xlink:label="text18" xlink:role="http://www.xbrl.org/2003/role/label" xml:lang="en">Equipment at cost</link:label>
    <link:labelArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/concept-label" xlink:from="EquipmentAtCost.3" xlink:to="text18" order="19"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_WearAndTear" xlink:label="WearAndTear.4"/>
    <link:label xlink:type="resource" xlink:label="text20" xlink:role="http://www.xbrl.org/2003/role/label" xml:lang="en">Accumulated depreciation</link:label>
    <link:labelArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/concept-label" xlink:from="WearAndTear.4" xlink:to="text20" order="21"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_Stock" xlink:label="Stock.5"/>
    <link:label xlink:type="resource" xlink:label="text22" xlink:role="http://www.xbrl.org/2003/role/label" xml:lang="en">Stock</link:label>
    <link:labelArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/concept-label" xlink:from="Stock.5" xlink:to="text22" order="23"/>
    <link:label xlink:type="resource" xlink:label="text23" xlink:role="https://crossfoot.example/role/wording" xml:lang="en">Inventories</link:label>
    <link:labelArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/concept-label" xlink:from="Stock.5" xlink:to="text23" order="24"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_Cash" xlink:label="Cash.6"/>
    <link:label xlink:type="resource" xlink:label="text25" xlink:role="http://www.xbrl.org/2003/role/label" xml:lang="en">Cash</link:label>
    <link:labelArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/concept-label" xlink:from="Cash.6" xlink:to="text25" order="26"/>
    <link:label xlink:type="resource" xlink:label="text26" xlink:role="https://crossfoot.example/role/wording" xml:lang="en">Cash at ... bank</link:label>
    <link:labelArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/concept-label" xlink:from="Cash.6" xlink:to="text26" order="27"/>
    <link:label xlink:type="resource" xlink:label="text27" xlink:role="http://www.xbrl.org/2003/role/label" xml:lang="pt">Caixa</link:label>
    <link:labelArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/concept-label" xlink:from="Cash.6" xlink:to="text27" order="28"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_Funding" xlink:label="Funding.7"/>
    <link:label xlink:type="resource" xlink:label="text29" xlink:role="http://www.xbrl.org/2003/role/label" xml:lang="en">Total liabilities and equity</link:label>
    <link:labelArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/concept-label" xlink:from="Funding.7" xlink:to="text29" order="30"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_Debts" xlink:label="Debts.8"/>
    <link:label xlink:type="resource" xlink:label="text31" xlink:role="http://www.xbrl.org/2003/role/label" xml:lang="en">Total liabilities</link:label>
    <link:labelArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/concept-label" xlink:from="Debts.8" xlink:to="text31" order="32"/>
    <link:label xlink:type="resource" xlink:label="text32" xlink:role="https://crossfoot.example/role/wording" xml:lang="en">Liabilities</link:label>
    <link:labelArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/concept-label" xlink:from="Debts.8" xlink:to="text32" order="33"/>
    <link:loc xlink:type="locator" xlink:href="example.xsd#line_Loans_TermAxis_ShortMember" xlink:label="Loans_TermAxis_ShortMember.9"/>
    <link:label xlink:type="resource" xlink:label="text34" xlink:role="http://www.xbrl.org/2003/role/label" xml:lang="en">Loans due within a year</link:label>
    <link:labelArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/concept-label" xlink:from="Loans_TermAxis_ShortMember.9" xlink:to="text34" order="35"/>
    <link:loc xlink:type="locator" xlink:href="example.xsd#line_Loans_TermAxis_LongMember" xlink:label="Loans_TermAxis_LongMember.10"/>
    <link:label xlink:type="resource" xlink:label="text36" xlink:role="http://www.xbrl.org/2003/role/label" xml:lang="en">Loans due later</link:label>
    <link:labelArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/concept-label" xlink:from="Loans_TermAxis_LongMember.10" xlink:to="text36" order="37"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_Suppliers" xlink:label="Suppliers.11"/>
    <link:label xlink:type="resource" xlink:label="text38" xlink:role="http://www.xbrl.org/2003/role/label" xml:lang="en">Owed to suppliers</link:label>
    <link:labelArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/concept-label" xlink:from="Suppliers.11" xlink:to="text38" order="39"/>
    <link:label xlink:type="resource" xlink:label="text39" xlink:role="https://crossfoot.example/role/wording" xml:lang="en">Accounts payable</link:label>
    <link:labelArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/concept-label" xlink:from="Suppliers.11" xlink:to="text39" order="40"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_Equity" xlink:label="Equity.12"/>
    <link:label xlink:type="resource" xlink:label="text41" xlink:role="http://www.xbrl.org/2003/role/label" xml:lang="en">Total equity</link:label>
    <link:labelArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/concept-label" xlink:from="Equity.12" xlink:to="text41" order="42"/>
    <link:label xlink:type="resource" xlink:label="text42" xlink:role="https://crossfoot.example/role/wording" xml:lang="en">Equity</link:label>
    <link:labelArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/concept-label" xlink:from="Equity.12" xlink:to="text42" order="43"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_Capital" xlink:label="Capital.13"/>
    <link:label xlink:type="resource" xlink:label="text44" xlink:role="http://www.xbrl.org/2003/role/label" xml:lang="en">Capital</link:label>
    <link:labelArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/concept-label" xlink:from="Capital.13" xlink:to="text44" order="45"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_KeptProfit" xlink:label="KeptProfit.14"/>
    <link:label xlink:type="resource" xlink:label="text46" xlink:role="http://www.xbrl.org/2003/role/label" xml:lang="en">Retained earnings</link:label>
    <link:labelArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/concept-label" xlink:from="KeptProfit.14" xlink:to="text46" order="47"/>
    <link:label xlink:type="resource" xlink:label="text47" xlink:role="https://crossfoot.example/role/negatedWording" xml:lang="en">Accumulated deficit</link:label>
    <link:labelArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/concept-label" xlink:from="KeptProfit.14" xlink:to="text47" order="48"/>
  </link:labelLink>
  <link:calculationLink xlink:type="extended" xlink:role="https://crossfoot.example/role/statement/income_statement">
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_Profit" xlink:label="Profit.1"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_Sales" xlink:label="Sales.2"/>
    <link:calculationArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/summation-item" xlink:from="Profit.1" xlink:to="Sales.2" order="50" weight="1"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_Materials" xlink:label="Materials.3"/>
    <link:calculationArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/summation-item" xlink:from="Profit.1" xlink:to="Materials.3" order="51" weight="-1"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_Wages" xlink:label="Wages.4"/>
    <link:calculationArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/summation-item" xlink:from="Profit.1" xlink:to="Wages.4" order="52" weight="-1"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_Depreciation" xlink:label="Depreciation.5"/>
    <link:calculationArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/summation-item" xlink:from="Profit.1" xlink:to="Depreciation.5" order="53" weight="-1"/>
  </link:calculationLink>
  <link:presentationLink xlink:type="extended" xlink:role="https://crossfoot.example/role/statement/income_statement">
    <link:loc xlink:type="locator" xlink:href="example.xsd#line_IncomeStatement" xlink:label="IncomeStatement.1"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_Profit" xlink:label="Profit.2"/>
    <link:presentationArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/parent-child" xlink:from="IncomeStatement.1" xlink:to="Profit.2" order="54" outline:standard="ifrs-full:ProfitLoss" outline:signed="true"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_Sales" xlink:label="Sales.3"/>
    <link:presentationArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/parent-child" xlink:from="Profit.2" xlink:to="Sales.3" order="59" outline:standard="ifrs-full:Revenue"/>
    <link:loc xlink:type="locator" xlink:href="example.xsd#line_Costs" xlink:label="Costs.4"/>
    <link:presentationArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/parent-child" xlink:from="Profit.2" xlink:to="Costs.4" order="62" outline:key="@Costs" outline:weight="-1" outline:balance="debit" outline:measure="money"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_Materials" xlink:label="Materials.5"/>
    <link:presentationArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/parent-child" xlink:from="Costs.4" xlink:to="Materials.5" order="65" outline:weight="1"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_Wages" xlink:label="Wages.6"/>
    <link:presentationArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/parent-child" xlink:from="Costs.4" xlink:to="Wages.6" order="67" outline:weight="1"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_Depreciation" xlink:label="Depreciation.7"/>
    <link:presentationArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/parent-child" xlink:from="Costs.4" xlink:to="Depreciation.7" order="69" outline:weight="1"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_ProfitPerShare" xlink:label="ProfitPerShare.8"/>
    <link:presentationArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/parent-child" xlink:from="IncomeStatement.1" xlink:to="ProfitPerShare.8" order="71" outline:standard="ifrs-full:BasicEarningsLossPerShare" outline:signed="true"/>
  </link:presentationLink>
  <link:labelLink xlink:type="extended" xlink:role="https://crossfoot.example/role/statement/income_statement">
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_Profit" xlink:label="Profit.1"/>
    <link:label xlink:type="resource" xlink:label="text54" xlink:role="http://www.xbrl.org/2003/role/label" xml:lang="en">Profit for the year</link:label>
    <link:labelArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/concept-label" xlink:from="Profit.1" xlink:to="text54" order="55"/>
    <link:label xlink:type="resource" xlink:label="text55" xlink:role="https://crossfoot.example/role/negatedWording" xml:lang="en">Loss for the year</link:label>
    <link:labelArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/concept-label" xlink:from="Profit.1" xlink:to="text55" order="56"/>
    <link:label xlink:type="resource" xlink:label="text56" xlink:role="http://www.xbrl.org/2003/role/label" xml:lang="pt">Resultado do período</link:label>
    <link:labelArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/concept-label" xlink:from="Profit.1" xlink:to="text56" order="57"/>
    <link:label xlink:type="resource" xlink:label="text57" xlink:role="https://crossfoot.example/role/negatedWording" xml:lang="pt">Prejuízo do período</link:label>
    <link:labelArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/concept-label" xlink:from="Profit.1" xlink:to="text57" order="58"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_Sales" xlink:label="Sales.2"/>
    <link:label xlink:type="resource" xlink:label="text59" xlink:role="http://www.xbrl.org/2003/role/label" xml:lang="en">Sales</link:label>
    <link:labelArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/concept-label" xlink:from="Sales.2" xlink:to="text59" order="60"/>
    <link:label xlink:type="resource" xlink:label="text60" xlink:role="https://crossfoot.example/role/wording" xml:lang="en">Revenue</link:label>
    <link:labelArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/concept-label" xlink:from="Sales.2" xlink:to="text60" order="61"/>
    <link:loc xlink:type="locator" xlink:href="example.xsd#line_Costs" xlink:label="Costs.3"/>
    <link:label xlink:type="resource" xlink:label="text62" xlink:role="http://www.xbrl.org/2003/role/label" xml:lang="en">Total costs</link:label>
    <link:labelArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/concept-label" xlink:from="Costs.3" xlink:to="text62" order="63"/>
    <link:label xlink:type="resource" xlink:label="text63" xlink:role="https://crossfoot.example/role/wording" xml:lang="en">Costs</link:label>
    <link:labelArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/concept-label" xlink:from="Costs.3" xlink:to="text63" order="64"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_Materials" xlink:label="Materials.4"/>
    <link:label xlink:type="resource" xlink:label="text65" xlink:role="http://www.xbrl.org/2003/role/label" xml:lang="en">Materials</link:label>
    <link:labelArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/concept-label" xlink:from="Materials.4" xlink:to="text65" order="66"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_Wages" xlink:label="Wages.5"/>
    <link:label xlink:type="resource" xlink:label="text67" xlink:role="http://www.xbrl.org/2003/role/label" xml:lang="en">Wages</link:label>
    <link:labelArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/concept-label" xlink:from="Wages.5" xlink:to="text67" order="68"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_Depreciation" xlink:label="Depreciation.6"/>
    <link:label xlink:type="resource" xlink:label="text69" xlink:role="http://www.xbrl.org/2003/role/label" xml:lang="en">Depreciation</link:label>
    <link:labelArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/concept-label" xlink:from="Depreciation.6" xlink:to="text69" order="70"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_ProfitPerShare" xlink:label="ProfitPerShare.7"/>
    <link:label xlink:type="resource" xlink:label="text71" xlink:role="http://www.xbrl.org/2003/role/label" xml:lang="en">Profit per share</link:label>
    <link:labelArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/concept-label" xlink:from="ProfitPerShare.7" xlink:to="text71" order="72"/>
  </link:labelLink>
  <link:calculationLink xlink:type="extended" xlink:role="https://crossfoot.example/role/statement/cash_flow">
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_CashMovement" xlink:label="CashMovement.1"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_Profit" xlink:label="Profit.2"/>
    <link:calculationArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/summation-item" xlink:from="CashMovement.1" xlink:to="Profit.2" order="74" weight="1"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_Depreciation" xlink:label="Depreciation.3"/>
    <link:calculationArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/summation-item" xlink:from="CashMovement.1" xlink:to="Depreciation.3" order="75" weight="1"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_EquipmentBought" xlink:label="EquipmentBought.4"/>
    <link:calculationArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/summation-item" xlink:from="CashMovement.1" xlink:to="EquipmentBought.4" order="76" weight="-1"/>
  </link:calculationLink>
  <link:presentationLink xlink:type="extended" xlink:role="https://crossfoot.example/role/statement/cash_flow">
    <link:loc xlink:type="locator" xlink:href="example.xsd#line_CashFlow" xlink:label="CashFlow.1"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_CashMovement" xlink:label="CashMovement.2"/>
    <link:presentationArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/parent-child" xlink:from="CashFlow.1" xlink:to="CashMovement.2" order="77" outline:signed="true"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_Profit" xlink:label="Profit.3"/>
    <link:presentationArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/parent-child" xlink:from="CashMovement.2" xlink:to="Profit.3" order="80" outline:balance="none" outline:standard="ifrs-full:ProfitLoss" outline:signed="true"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_Depreciation" xlink:label="Depreciation.4"/>
    <link:presentationArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/parent-child" xlink:from="CashMovement.2" xlink:to="Depreciation.4" order="85" outline:balance="none"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_EquipmentBought" xlink:label="EquipmentBought.5"/>
    <link:presentationArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/parent-child" xlink:from="CashMovement.2" xlink:to="EquipmentBought.5" order="87"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_Cash" xlink:label="Cash.6"/>
    <link:presentationArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/parent-child" xlink:from="CashFlow.1" xlink:to="Cash.6" order="89" outline:balance="none" outline:timing="opening" outline:standard="ifrs-full:CashAndCashEquivalents"/>
    <link:loc xlink:type="locator" xlink:href="example.xsd#line_Cash" xlink:label="Cash.7"/>
    <link:presentationArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/parent-child" xlink:from="CashFlow.1" xlink:to="Cash.7" order="91" outline:concept="example:Cash" outline:timing="closing" outline:measure="money" outline:standard="ifrs-full:CashAndCashEquivalents"/>
  </link:presentationLink>
  <link:labelLink xlink:type="extended" xlink:role="https://crossfoot.example/role/statement/cash_flow">
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_CashMovement" xlink:label="CashMovement.1"/>
    <link:label xlink:type="resource" xlink:label="text77" xlink:role="http://www.xbrl.org/2003/role/label" xml:lang="en">Increase in cash</link:label>
    <link:labelArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/concept-label" xlink:from="CashMovement.1" xlink:to="text77" order="78"/>
    <link:label xlink:type="resource" xlink:label="text78" xlink:role="https://crossfoot.example/role/negatedWording" xml:lang="en">Decrease in cash</link:label>
    <link:labelArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/concept-label" xlink:from="CashMovement.1" xlink:to="text78" order="79"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_Profit" xlink:label="Profit.2"/>
    <link:label xlink:type="resource" xlink:label="text80" xlink:role="https://crossfoot.example/role/wording" xml:lang="en">Profit for the year</link:label>
    <link:labelArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/concept-label" xlink:from="Profit.2" xlink:to="text80" order="81"/>
    <link:label xlink:type="resource" xlink:label="text81" xlink:role="https://crossfoot.example/role/negatedWording" xml:lang="en">Loss for the year</link:label>
    <link:labelArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/concept-label" xlink:from="Profit.2" xlink:to="text81" order="82"/>
    <link:label xlink:type="resource" xlink:label="text82" xlink:role="https://crossfoot.example/role/wording" xml:lang="pt">Resultado do período</link:label>
    <link:labelArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/concept-label" xlink:from="Profit.2" xlink:to="text82" order="83"/>
    <link:label xlink:type="resource" xlink:label="text83" xlink:role="https://crossfoot.example/role/negatedWording" xml:lang="pt">Prejuízo do período</link:label>
    <link:labelArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/concept-label" xlink:from="Profit.2" xlink:to="text83" order="84"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_Depreciation" xlink:label="Depreciation.3"/>
    <link:label xlink:type="resource" xlink:label="text85" xlink:role="https://crossfoot.example/role/wording" xml:lang="en">Depreciation</link:label>
    <link:labelArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/concept-label" xlink:from="Depreciation.3" xlink:to="text85" order="86"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_EquipmentBought" xlink:label="EquipmentBought.4"/>
    <link:label xlink:type="resource" xlink:label="text87" xlink:role="http://www.xbrl.org/2003/role/label" xml:lang="en">Equipment bought</link:label>
    <link:labelArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/concept-label" xlink:from="EquipmentBought.4" xlink:to="text87" order="88"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_Cash" xlink:label="Cash.5"/>
    <link:label xlink:type="resource" xlink:label="text89" xlink:role="https://crossfoot.example/role/wording" xml:lang="en">Cash at the start of the year</link:label>
    <link:labelArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/concept-label" xlink:from="Cash.5" xlink:to="text89" order="90"/>
    <link:loc xlink:type="locator" xlink:href="example.xsd#line_Cash" xlink:label="Cash.6"/>
    <link:label xlink:type="resource" xlink:label="text91" xlink:role="http://www.xbrl.org/2003/role/label" xml:lang="en">Cash at the end of the year</link:label>
    <link:labelArc xlink:type="arc" xlink:arcrole="http://www.xbrl.org/2003/arcrole/concept-label" xlink:from="Cash.6" xlink:to="text91" order="92"/>
  </link:labelLink>
  <link:definitionLink xlink:type="extended" xlink:role="https://crossfoot.example/role/dimensions">
    <link:loc xlink:type="locator" xlink:href="example.xsd#line_LineItems" xlink:label="LineItems.1"/>
    <link:loc xlink:type="locator" xlink:href="example.xsd#line_Table" xlink:label="Table.2"/>
    <link:definitionArc xlink:type="arc" xlink:arcrole="http://xbrl.org/int/dim/arcrole/all" xlink:from="LineItems.1" xlink:to="Table.2" order="93" xbrldt:contextElement="scenario"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_Loans" xlink:label="Loans.3"/>
    <link:definitionArc xlink:type="arc" xlink:arcrole="http://xbrl.org/int/dim/arcrole/domain-member" xlink:from="LineItems.1" xlink:to="Loans.3" order="94"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_TermAxis" xlink:label="TermAxis.4"/>
    <link:definitionArc xlink:type="arc" xlink:arcrole="http://xbrl.org/int/dim/arcrole/hypercube-dimension" xlink:from="Table.2" xlink:to="TermAxis.4" order="95"/>
    <link:loc xlink:type="locator" xlink:href="example.xsd#line_TermAxisDefault" xlink:label="TermAxisDefault.5"/>
    <link:definitionArc xlink:type="arc" xlink:arcrole="http://xbrl.org/int/dim/arcrole/dimension-domain" xlink:from="TermAxis.4" xlink:to="TermAxisDefault.5" order="96"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_ShortMember" xlink:label="ShortMember.6"/>
    <link:definitionArc xlink:type="arc" xlink:arcrole="http://xbrl.org/int/dim/arcrole/domain-member" xlink:from="TermAxisDefault.5" xlink:to="ShortMember.6" order="98"/>
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_LongMember" xlink:label="LongMember.7"/>
    <link:definitionArc xlink:type="arc" xlink:arcrole="http://xbrl.org/int/dim/arcrole/domain-member" xlink:from="TermAxisDefault.5" xlink:to="LongMember.7" order="99"/>
  </link:definitionLink>
  <link:definitionLink xlink:type="extended" xlink:role="http://www.xbrl.org/2003/role/link">
    <link:loc xlink:type="locator" xlink:href="example-example.xsd#example_TermAxis" xlink:label="TermAxis.1"/>
    <link:loc xlink:type="locator" xlink:href="example.xsd#line_TermAxisDefault" xlink:label="TermAxisDefault.2"/>
    <link:definitionArc xlink:type="arc" xlink:arcrole="http://xbrl.org/int/dim/arcrole/dimension-default" xlink:from="TermAxis.1" xlink:to="TermAxisDefault.2" order="97"/>
  </link:definitionLink>
</link:linkbase>
