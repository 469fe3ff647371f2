<?xml version='1.0' encoding='UTF-8'?>
<tp:taxonomyPackage xmlns:tp="http://xbrl.org/2016/taxonomy-package" xml:lang="en">
  <tp:identifier>https://crossfoot.example/taxonomy/example/</tp:identifier>
  <tp:name>example</tp:name>
  <tp:description>Built by crossfoot. Not an official taxonomy.</tp:description>
  <tp:entryPoints>
    <tp:entryPoint>
      <tp:name>example</tp:name>
      <tp:entryPointDocument href="https://crossfoot.example/taxonomy/example/example.xsd"/>
    </tp:entryPoint>
  </tp:entryPoints>
</tp:taxonomyPackage>
