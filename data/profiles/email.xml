<?xml version="1.0" encoding="UTF-8"?>
<profile xmlns="urn:planets-comparator:profile" version="1" name="email" kind="email">
  <community name="archive">Keeps the target in place of the source: every value must survive.</community>
  <community name="dissemination">Reads a copy, which may leave out blind copies, identifiers and transport headers.</community>

  <property id="message-body">
    <title>message body</title>
    <definition>The words of the plain and HTML bodies, in attached messages too, however the lines are wrapped.</definition>
    <function class="Content">message-body</function>
    <significance level="10" from="InSPECT"/>
    <method>Validate</method>
    <measure property="normData" metric="sameBodies"/>
  </property>

  <property id="subject">
    <title>subject</title>
    <definition>The text of the Subject header.</definition>
    <function class="Content">subject</function>
    <significance level="10" from="InSPECT"/>
    <method>Validate</method>
    <measure property="documentSubject" metric="sameHeaderValues"/>
  </property>

  <property id="creator.local-part" component="creator">
    <title>user in From</title>
    <definition>What stands before the @ of each From address.</definition>
    <function class="Context">creator</function>
    <significance level="6" from="InSPECT"/>
    <method>Validate</method>
    <measure property="emailCreatorLocalPart" metric="sameAddresses"/>
  </property>

  <property id="creator.domain-part" component="creator">
    <title>domain in From</title>
    <definition>The domain name of each From address.</definition>
    <function class="Context">creator</function>
    <significance level="6" from="InSPECT"/>
    <method>Validate</method>
    <measure property="emailCreatorDomain" metric="sameAddresses"/>
  </property>

  <property id="creator.domain-literal" component="creator">
    <title>numeric domain in From</title>
    <definition>The number in square brackets that a From address has for a domain.</definition>
    <function class="Context">creator</function>
    <significance level="2" from="InSPECT"/>
    <method>Validate</method>
    <measure property="emailCreatorDomainLiteral" metric="sameAddresses"/>
  </property>

  <property id="creator.display-name" component="creator">
    <title>name in From</title>
    <definition>The name that is shown with each From address.</definition>
    <function class="Context">creator</function>
    <significance level="4" from="InSPECT"/>
    <method>Validate</method>
    <measure property="emailCreatorDisplayName" metric="sameAddresses"/>
  </property>

  <property id="sender.local-part" component="sender">
    <title>user in Sender</title>
    <definition>What stands before the @ of each Sender address.</definition>
    <function class="Context">sender</function>
    <significance level="10" from="InSPECT"/>
    <method>Validate</method>
    <measure property="emailSenderLocalPart" metric="sameAddresses"/>
  </property>

  <property id="sender.domain-part" component="sender">
    <title>domain in Sender</title>
    <definition>The domain name of each Sender address.</definition>
    <function class="Context">sender</function>
    <significance level="10" from="InSPECT"/>
    <method>Validate</method>
    <measure property="emailSenderDomain" metric="sameAddresses"/>
  </property>

  <property id="sender.domain-literal" component="sender">
    <title>numeric domain in Sender</title>
    <definition>The number in square brackets that a Sender address has for a domain.</definition>
    <function class="Context">sender</function>
    <significance level="2" from="InSPECT"/>
    <method>Validate</method>
    <measure property="emailSenderDomainLiteral" metric="sameAddresses"/>
  </property>

  <property id="sender.display-name" component="sender">
    <title>name in Sender</title>
    <definition>The name that is shown with each Sender address.</definition>
    <function class="Context">sender</function>
    <significance level="8" from="InSPECT"/>
    <method>Validate</method>
    <measure property="emailSenderDisplayName" metric="sameAddresses"/>
  </property>

  <property id="reply-to.local-part" component="reply-to">
    <title>user in Reply-To</title>
    <definition>What stands before the @ of each Reply-To address.</definition>
    <function class="Context">reply-to</function>
    <significance level="2" community="archive" from="InSPECT"/>
    <significance level="0" community="dissemination"/>
    <method>Validate</method>
    <measure property="emailReplyToLocalPart" metric="sameAddresses"/>
  </property>

  <property id="reply-to.domain-part" component="reply-to">
    <title>domain in Reply-To</title>
    <definition>The domain name of each Reply-To address.</definition>
    <function class="Context">reply-to</function>
    <significance level="2" community="archive" from="InSPECT"/>
    <significance level="0" community="dissemination"/>
    <method>Validate</method>
    <measure property="emailReplyToDomain" metric="sameAddresses"/>
  </property>

  <property id="reply-to.domain-literal" component="reply-to">
    <title>numeric domain in Reply-To</title>
    <definition>The number in square brackets that a Reply-To address has for a domain.</definition>
    <function class="Context">reply-to</function>
    <significance level="2" community="archive" from="InSPECT"/>
    <significance level="0" community="dissemination"/>
    <method>Validate</method>
    <measure property="emailReplyToDomainLiteral" metric="sameAddresses"/>
  </property>

  <property id="reply-to.display-name" component="reply-to">
    <title>name in Reply-To</title>
    <definition>The name that is shown with each Reply-To address.</definition>
    <function class="Context">reply-to</function>
    <significance level="2" community="archive" from="InSPECT"/>
    <significance level="0" community="dissemination"/>
    <method>Validate</method>
    <measure property="emailReplyToDisplayName" metric="sameAddresses"/>
  </property>

  <property id="recipients-primary.local-part" component="recipients-primary">
    <title>user in To</title>
    <definition>What stands before the @ of each To address.</definition>
    <function class="Context">recipients-primary</function>
    <significance level="10" from="InSPECT"/>
    <method>Validate</method>
    <measure property="emailToLocalPart" metric="sameAddresses"/>
  </property>

  <property id="recipients-primary.domain-part" component="recipients-primary">
    <title>domain in To</title>
    <definition>The domain name of each To address.</definition>
    <function class="Context">recipients-primary</function>
    <significance level="10" from="InSPECT"/>
    <method>Validate</method>
    <measure property="emailToDomain" metric="sameAddresses"/>
  </property>

  <property id="recipients-primary.domain-literal" component="recipients-primary">
    <title>numeric domain in To</title>
    <definition>The number in square brackets that a To address has for a domain.</definition>
    <function class="Context">recipients-primary</function>
    <significance level="5" from="InSPECT"/>
    <method>Validate</method>
    <measure property="emailToDomainLiteral" metric="sameAddresses"/>
  </property>

  <property id="recipients-primary.display-name" component="recipients-primary">
    <title>name in To</title>
    <definition>The name that is shown with each To address.</definition>
    <function class="Context">recipients-primary</function>
    <significance level="8" from="InSPECT"/>
    <method>Validate</method>
    <measure property="emailToDisplayName" metric="sameAddresses"/>
  </property>

  <property id="recipients-secondary.local-part" component="recipients-secondary">
    <title>user in Cc</title>
    <definition>What stands before the @ of each Cc address.</definition>
    <function class="Context">recipients-secondary</function>
    <significance level="10" from="InSPECT"/>
    <method>Validate</method>
    <measure property="emailCcLocalPart" metric="sameAddresses"/>
  </property>

  <property id="recipients-secondary.domain-part" component="recipients-secondary">
    <title>domain in Cc</title>
    <definition>The domain name of each Cc address.</definition>
    <function class="Context">recipients-secondary</function>
    <significance level="10" from="InSPECT"/>
    <method>Validate</method>
    <measure property="emailCcDomain" metric="sameAddresses"/>
  </property>

  <property id="recipients-secondary.domain-literal" component="recipients-secondary">
    <title>numeric domain in Cc</title>
    <definition>The number in square brackets that a Cc address has for a domain.</definition>
    <function class="Context">recipients-secondary</function>
    <significance level="5" from="InSPECT"/>
    <method>Validate</method>
    <measure property="emailCcDomainLiteral" metric="sameAddresses"/>
  </property>

  <property id="recipients-secondary.display-name" component="recipients-secondary">
    <title>name in Cc</title>
    <definition>The name that is shown with each Cc address.</definition>
    <function class="Context">recipients-secondary</function>
    <significance level="8" from="InSPECT"/>
    <method>Validate</method>
    <measure property="emailCcDisplayName" metric="sameAddresses"/>
  </property>

  <property id="recipients-other.local-part" component="recipients-other">
    <title>user in Bcc</title>
    <definition>What stands before the @ of each Bcc address.</definition>
    <function class="Context">recipients-other</function>
    <significance level="10" community="archive" from="InSPECT"/>
    <significance level="0" community="dissemination"/>
    <method>Validate</method>
    <measure property="emailBccLocalPart" metric="sameAddresses"/>
  </property>

  <property id="recipients-other.domain-part" component="recipients-other">
    <title>domain in Bcc</title>
    <definition>The domain name of each Bcc address.</definition>
    <function class="Context">recipients-other</function>
    <significance level="10" community="archive" from="InSPECT"/>
    <significance level="0" community="dissemination"/>
    <method>Validate</method>
    <measure property="emailBccDomain" metric="sameAddresses"/>
  </property>

  <property id="recipients-other.domain-literal" component="recipients-other">
    <title>numeric domain in Bcc</title>
    <definition>The number in square brackets that a Bcc address has for a domain.</definition>
    <function class="Context">recipients-other</function>
    <significance level="5" community="archive" from="InSPECT"/>
    <significance level="0" community="dissemination"/>
    <method>Validate</method>
    <measure property="emailBccDomainLiteral" metric="sameAddresses"/>
  </property>

  <property id="recipients-other.display-name" component="recipients-other">
    <title>name in Bcc</title>
    <definition>The name that is shown with each Bcc address.</definition>
    <function class="Context">recipients-other</function>
    <significance level="8" community="archive" from="InSPECT"/>
    <significance level="0" community="dissemination"/>
    <method>Validate</method>
    <measure property="emailBccDisplayName" metric="sameAddresses"/>
  </property>

  <property id="creation-date">
    <title>creation date</title>
    <definition>The moment at which the message was finished, from the Date header.</definition>
    <function class="Context">date</function>
    <significance level="5" from="InSPECT"/>
    <method>Validate</method>
    <measure property="documentCreationDate" metric="sameHeaderValues"/>
  </property>

  <property id="send-date">
    <title>send date</title>
    <definition>The moment at which the message was sent, from the Date header.</definition>
    <function class="Context">date</function>
    <significance level="10" from="InSPECT"/>
    <method>Validate</method>
    <measure property="sendDate" metric="sameHeaderValues"/>
  </property>

  <property id="received-date">
    <title>received date</title>
    <definition>The moment of delivery, from the topmost Received header of the source.</definition>
    <function class="Context">date</function>
    <significance level="10" community="archive" from="InSPECT"/>
    <significance level="0" community="dissemination"/>
    <method>Validate</method>
    <measure property="receivedDate" metric="sameHeaderValues"/>
  </property>

  <property id="identifier.message-id" component="identifier">
    <title>Message-ID</title>
    <definition>The identifier of the message.</definition>
    <function class="Structure">identifier</function>
    <significance level="2" community="archive" from="InSPECT"/>
    <significance level="0" community="dissemination"/>
    <method>Validate</method>
    <measure property="messageId" metric="sameHeaderValues"/>
  </property>

  <property id="identifier.id-domain" component="identifier">
    <title>domain in Message-ID</title>
    <definition>The domain in the identifier of the message.</definition>
    <function class="Structure">identifier</function>
    <significance level="2" community="archive" from="InSPECT"/>
    <significance level="0" community="dissemination"/>
    <method>Validate</method>
    <measure property="messageId" metric="sameIdDomains"/>
  </property>

  <property id="reply-to-id.message-id" component="reply-to-id">
    <title>In-Reply-To</title>
    <definition>The identifier of the message that this one answers.</definition>
    <function class="Structure">reply-to-id</function>
    <significance level="2" community="archive" from="InSPECT"/>
    <significance level="0" community="dissemination"/>
    <method>Validate</method>
    <measure property="inReplyTo" metric="sameHeaderValues"/>
  </property>

  <property id="reply-to-id.id-domain" component="reply-to-id">
    <title>domain in In-Reply-To</title>
    <definition>The domain in the identifier of the message that this one answers.</definition>
    <function class="Structure">reply-to-id</function>
    <significance level="2" community="archive" from="InSPECT"/>
    <significance level="0" community="dissemination"/>
    <method>Validate</method>
    <measure property="inReplyTo" metric="sameIdDomains"/>
  </property>

  <property id="references.message-id" component="references">
    <title>References</title>
    <definition>The identifier of each earlier message of the thread.</definition>
    <function class="Structure">references</function>
    <significance level="2" community="archive" from="InSPECT"/>
    <significance level="0" community="dissemination"/>
    <method>Validate</method>
    <measure property="messageReferences" metric="sameHeaderValues"/>
  </property>

  <property id="references.id-domain" component="references">
    <title>domain in References</title>
    <definition>The domain in the identifier of each earlier message of the thread.</definition>
    <function class="Structure">references</function>
    <significance level="2" community="archive" from="InSPECT"/>
    <significance level="0" community="dissemination"/>
    <method>Validate</method>
    <measure property="messageReferences" metric="sameIdDomains"/>
  </property>

  <property id="keywords">
    <title>keywords</title>
    <definition>Each word or phrase of the Keywords header.</definition>
    <function class="Context">keywords</function>
    <significance level="8" from="InSPECT"/>
    <method>Validate</method>
    <measure property="keywords" metric="sameHeaderValues"/>
  </property>

  <property id="associatedComponents">
    <title>number of attachments</title>
    <definition>The number of attached files and messages.</definition>
    <function class="Structure">relation</function>
    <significance level="10" from="InSPECT"/>
    <method>Validate</method>
    <measure property="associatedComponents nestedMessage" metric="sameComponents"/>
  </property>

  <property id="hyperlink">
    <title>links</title>
    <definition>Where each link in a body leads.</definition>
    <function class="Structure">hyperlink</function>
    <significance level="8" from="InSPECT"/>
    <method>Validate</method>
    <measure property="hyperlink hypertextLink" metric="sameBodyLinks"/>
  </property>

  <property id="attachments">
    <title>attachments</title>
    <definition>The bytes and the name of each attached file.</definition>
    <function class="Content">attachment</function>
    <significance level="10"/>
    <method>Validate</method>
    <measure property="attachment" metric="sameAttachments"/>
  </property>

  <property id="images">
    <title>images</title>
    <definition>The pictures that an HTML body holds or refers to, and its other references.</definition>
    <function class="Content">message-body</function>
    <significance level="10"/>
    <method>Validate</method>
    <measure property="imageData" metric="sameBodyPictures"/>
    <measure property="ICCProfileDigest imageOrientation gammaValueRGB" metric="sameBodyPictureValues"/>
    <measure property="whitePointX whitePointY grayResponseCurve frameDelay loopCount" metric="sameBodyPictureValues"/>
    <measure property="1931CIE_ChromaticityRedX 1931CIE_ChromaticityGreenX 1931CIE_ChromaticityBlueX" metric="sameBodyPictureValues"/>
    <measure property="1931CIE_ChromaticityRedY 1931CIE_ChromaticityGreenY 1931CIE_ChromaticityBlueY" metric="sameBodyPictureValues"/>
    <measure property="externalReference" metric="sameBodyReferences"/>
  </property>

  <property id="structure">
    <title>tables and lists</title>
    <definition>The tables, lists, headings and paragraphs of an HTML body, and the paragraphs and rows of a plain one.</definition>
    <function class="Structure">message-body</function>
    <significance level="5" community="archive"/>
    <significance level="0" community="dissemination"/>
    <method>Validate</method>
    <measure property="tableNumberOfRows tableNumberOfColumns tableCell" metric="sameBodyTables"/>
    <measure property="paragraph" metric="sameBodyParagraphs"/>
    <measure property="headingLevel listType listItemLevel" metric="sameBodyMarking"/>
  </property>

  <property id="emphasis">
    <title>emphasis</title>
    <definition>Which words of an HTML body are bold, italic, underlined, struck out, raised or hidden.</definition>
    <function class="Rendering">message-body</function>
    <significance level="5" community="archive"/>
    <significance level="0" community="dissemination"/>
    <method>Validate</method>
    <measure property="bold italic underline strike textPosition" metric="sameBodyMarking"/>
    <measure property="hidden" metric="sameBodyHiddenText"/>
  </property>

  <property id="fonts">
    <title>fonts</title>
    <definition>The typefaces, sizes and colours of an HTML body.</definition>
    <function class="Rendering">message-body</function>
    <significance level="2" community="archive"/>
    <significance level="0" community="dissemination"/>
    <method>Validate</method>
    <measure property="fontName fontSize fontColour" metric="sameBodyFonts"/>
  </property>

  <property id="headers">
    <title>other headers</title>
    <definition>Every other header of the message and its parts, and the metadata of its HTML. The target may add more.</definition>
    <function class="Context">headers</function>
    <significance level="5" community="archive"/>
    <significance level="0" community="dissemination"/>
    <method>Validate</method>
    <measure property="metadataField" metric="sameOtherHeaders"/>
  </property>

  <property id="mail-flags">
    <title>flags</title>
    <definition>Whether a mailbox marks the message as seen, answered, forwarded, flagged, a draft or deleted.</definition>
    <function class="Context">filing</function>
    <significance level="2" community="archive"/>
    <significance level="0" community="dissemination"/>
    <method>Validate</method>
    <measure property="messageFlags" metric="sameFlags"/>
  </property>

  <property id="mail-folders">
    <title>folders</title>
    <definition>The sub-folder of a mailbox in which the message is filed.</definition>
    <function class="Context">filing</function>
    <significance level="5" community="archive"/>
    <significance level="0" community="dissemination"/>
    <method>Validate</method>
    <measure property="mailFolder" metric="sameMailFolder"/>
  </property>

  <property id="other-data">
    <title>other data</title>
    <definition>What is not interpreted, such as an HTML body's style sheet or text outside the MIME parts.</definition>
    <function class="Content">other data</function>
    <significance level="5" community="archive"/>
    <significance level="0" community="dissemination"/>
    <method>Validate</method>
    <measure property="otherData" metric="sameOtherData"/>
  </property>
</profile>
