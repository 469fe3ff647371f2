<?xml version='1.0' encoding='UTF-8'?>
<catalog:catalog xmlns:catalog="urn:oasis:names:tc:entity:xmlns:xml:catalog">
  <catalog:rewriteURI uriStartString="https://crossfoot.example/taxonomy/example/" rewritePrefix="../"/>
</catalog:catalog>
