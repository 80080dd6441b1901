var yn=Object.defineProperty;var _n=Object.getOwnPropertyDescriptor;var g=(o,e,t)=>()=>{if(t)throw t[0];try{return o&&(e=o(o=0)),e}catch(r){throw t=[r],r}};var A=(o,e,t,r)=>{for(var n=r>1?void 0:r?_n(e,t):e,s=o.length-1,i;s>=0;s--)(i=o[s])&&(n=(r?i(e,t,n):i(n))||n);return r&&n&&yn(e,t,n),n};var De,Le,xt,Wt,be,Kt,b,Gt,vt,$t=g(()=>{De=globalThis,Le=De.ShadowRoot&&(De.ShadyCSS===void 0||De.ShadyCSS.nativeShadow)&&"adoptedStyleSheets"in Document.prototype&&"replace"in CSSStyleSheet.prototype,xt=Symbol(),Wt=new WeakMap,be=class{constructor(e,t,r){if(this._$cssResult$=!0,r!==xt)throw Error("CSSResult is not constructable. Use `unsafeCSS` or `css` instead.");this.cssText=e,this.t=t}get styleSheet(){let e=this.o,t=this.t;if(Le&&e===void 0){let r=t!==void 0&&t.length===1;r&&(e=Wt.get(t)),e===void 0&&((this.o=e=new CSSStyleSheet).replaceSync(this.cssText),r&&Wt.set(t,e))}return e}toString(){return this.cssText}},Kt=o=>new be(typeof o=="string"?o:o+"",void 0,xt),b=(o,...e)=>{let t=o.length===1?o[0]:e.reduce((r,n,s)=>r+(i=>{if(i._$cssResult$===!0)return i.cssText;if(typeof i=="number")return i;throw Error("Value passed to 'css' function must be a 'css' function result: "+i+". Use 'unsafeCSS' to pass non-literal values, but take care to ensure page security.")})(n)+o[s+1],o[0]);return new be(t,o,xt)},Gt=(o,e)=>{if(Le)o.adoptedStyleSheets=e.map(t=>t instanceof CSSStyleSheet?t:t.styleSheet);else for(let t of e){let r=document.createElement("style"),n=De.litNonce;n!==void 0&&r.setAttribute("nonce",n),r.textContent=t.cssText,o.appendChild(r)}},vt=Le?o=>o:o=>o instanceof CSSStyleSheet?(e=>{let t="";for(let r of e.cssRules)t+=r.cssText;return Kt(t)})(o):o});var bn,xn,vn,$n,wn,kn,Ie,Yt,An,Sn,xe,ve,Be,Qt,U,$e=g(()=>{$t();$t();({is:bn,defineProperty:xn,getOwnPropertyDescriptor:vn,getOwnPropertyNames:$n,getOwnPropertySymbols:wn,getPrototypeOf:kn}=Object),Ie=globalThis,Yt=Ie.trustedTypes,An=Yt?Yt.emptyScript:"",Sn=Ie.reactiveElementPolyfillSupport,xe=(o,e)=>o,ve={toAttribute(o,e){switch(e){case Boolean:o=o?An:null;break;case Object:case Array:o=o==null?o:JSON.stringify(o)}return o},fromAttribute(o,e){let t=o;switch(e){case Boolean:t=o!==null;break;case Number:t=o===null?null:Number(o);break;case Object:case Array:try{t=JSON.parse(o)}catch{t=null}}return t}},Be=(o,e)=>!bn(o,e),Qt={attribute:!0,type:String,converter:ve,reflect:!1,useDefault:!1,hasChanged:Be};Symbol.metadata??=Symbol("metadata"),Ie.litPropertyMetadata??=new WeakMap;U=class extends HTMLElement{static addInitializer(e){this._$Ei(),(this.l??=[]).push(e)}static get observedAttributes(){return this.finalize(),this._$Eh&&[...this._$Eh.keys()]}static createProperty(e,t=Qt){if(t.state&&(t.attribute=!1),this._$Ei(),this.prototype.hasOwnProperty(e)&&((t=Object.create(t)).wrapped=!0),this.elementProperties.set(e,t),!t.noAccessor){let r=Symbol(),n=this.getPropertyDescriptor(e,r,t);n!==void 0&&xn(this.prototype,e,n)}}static getPropertyDescriptor(e,t,r){let{get:n,set:s}=vn(this.prototype,e)??{get(){return this[t]},set(i){this[t]=i}};return{get:n,set(i){let l=n?.call(this);s?.call(this,i),this.requestUpdate(e,l,r)},configurable:!0,enumerable:!0}}static getPropertyOptions(e){return this.elementProperties.get(e)??Qt}static _$Ei(){if(this.hasOwnProperty(xe("elementProperties")))return;let e=kn(this);e.finalize(),e.l!==void 0&&(this.l=[...e.l]),this.elementProperties=new Map(e.elementProperties)}static finalize(){if(this.hasOwnProperty(xe("finalized")))return;if(this.finalized=!0,this._$Ei(),this.hasOwnProperty(xe("properties"))){let t=this.properties,r=[...$n(t),...wn(t)];for(let n of r)this.createProperty(n,t[n])}let e=this[Symbol.metadata];if(e!==null){let t=litPropertyMetadata.get(e);if(t!==void 0)for(let[r,n]of t)this.elementProperties.set(r,n)}this._$Eh=new Map;for(let[t,r]of this.elementProperties){let n=this._$Eu(t,r);n!==void 0&&this._$Eh.set(n,t)}this.elementStyles=this.finalizeStyles(this.styles)}static finalizeStyles(e){let t=[];if(Array.isArray(e)){let r=new Set(e.flat(1/0).reverse());for(let n of r)t.unshift(vt(n))}else e!==void 0&&t.push(vt(e));return t}static _$Eu(e,t){let r=t.attribute;return r===!1?void 0:typeof r=="string"?r:typeof e=="string"?e.toLowerCase():void 0}constructor(){super(),this._$Ep=void 0,this.isUpdatePending=!1,this.hasUpdated=!1,this._$Em=null,this._$Ev()}_$Ev(){this._$ES=new Promise(e=>this.enableUpdating=e),this._$AL=new Map,this._$E_(),this.requestUpdate(),this.constructor.l?.forEach(e=>e(this))}addController(e){(this._$EO??=new Set).add(e),this.renderRoot!==void 0&&this.isConnected&&e.hostConnected?.()}removeController(e){this._$EO?.delete(e)}_$E_(){let e=new Map,t=this.constructor.elementProperties;for(let r of t.keys())this.hasOwnProperty(r)&&(e.set(r,this[r]),delete this[r]);e.size>0&&(this._$Ep=e)}createRenderRoot(){let e=this.shadowRoot??this.attachShadow(this.constructor.shadowRootOptions);return Gt(e,this.constructor.elementStyles),e}connectedCallback(){this.renderRoot??=this.createRenderRoot(),this.enableUpdating(!0),this._$EO?.forEach(e=>e.hostConnected?.())}enableUpdating(e){}disconnectedCallback(){this._$EO?.forEach(e=>e.hostDisconnected?.())}attributeChangedCallback(e,t,r){this._$AK(e,r)}_$ET(e,t){let r=this.constructor.elementProperties.get(e),n=this.constructor._$Eu(e,r);if(n!==void 0&&r.reflect===!0){let s=(r.converter?.toAttribute!==void 0?r.converter:ve).toAttribute(t,r.type);this._$Em=e,s==null?this.removeAttribute(n):this.setAttribute(n,s),this._$Em=null}}_$AK(e,t){let r=this.constructor,n=r._$Eh.get(e);if(n!==void 0&&this._$Em!==n){let s=r.getPropertyOptions(n),i=typeof s.converter=="function"?{fromAttribute:s.converter}:s.converter?.fromAttribute!==void 0?s.converter:ve;this._$Em=n;let l=i.fromAttribute(t,s.type);this[n]=l??this._$Ej?.get(n)??l,this._$Em=null}}requestUpdate(e,t,r,n=!1,s){if(e!==void 0){let i=this.constructor;if(n===!1&&(s=this[e]),r??=i.getPropertyOptions(e),!((r.hasChanged??Be)(s,t)||r.useDefault&&r.reflect&&s===this._$Ej?.get(e)&&!this.hasAttribute(i._$Eu(e,r))))return;this.C(e,t,r)}this.isUpdatePending===!1&&(this._$ES=this._$EP())}C(e,t,{useDefault:r,reflect:n,wrapped:s},i){r&&!(this._$Ej??=new Map).has(e)&&(this._$Ej.set(e,i??t??this[e]),s!==!0||i!==void 0)||(this._$AL.has(e)||(this.hasUpdated||r||(t=void 0),this._$AL.set(e,t)),n===!0&&this._$Em!==e&&(this._$Eq??=new Set).add(e))}async _$EP(){this.isUpdatePending=!0;try{await this._$ES}catch(t){Promise.reject(t)}let e=this.scheduleUpdate();return e!=null&&await e,!this.isUpdatePending}scheduleUpdate(){return this.performUpdate()}performUpdate(){if(!this.isUpdatePending)return;if(!this.hasUpdated){if(this.renderRoot??=this.createRenderRoot(),this._$Ep){for(let[n,s]of this._$Ep)this[n]=s;this._$Ep=void 0}let r=this.constructor.elementProperties;if(r.size>0)for(let[n,s]of r){let{wrapped:i}=s,l=this[n];i!==!0||this._$AL.has(n)||l===void 0||this.C(n,void 0,s,l)}}let e=!1,t=this._$AL;try{e=this.shouldUpdate(t),e?(this.willUpdate(t),this._$EO?.forEach(r=>r.hostUpdate?.()),this.update(t)):this._$EM()}catch(r){throw e=!1,this._$EM(),r}e&&this._$AE(t)}willUpdate(e){}_$AE(e){this._$EO?.forEach(t=>t.hostUpdated?.()),this.hasUpdated||(this.hasUpdated=!0,this.firstUpdated(e)),this.updated(e)}_$EM(){this._$AL=new Map,this.isUpdatePending=!1}get updateComplete(){return this.getUpdateComplete()}getUpdateComplete(){return this._$ES}shouldUpdate(e){return!0}update(e){this._$Eq&&=this._$Eq.forEach(t=>this._$ET(t,this[t])),this._$EM()}updated(e){}firstUpdated(e){}};U.elementStyles=[],U.shadowRootOptions={mode:"open"},U[xe("elementProperties")]=new Map,U[xe("finalized")]=new Map,Sn?.({ReactiveElement:U}),(Ie.reactiveElementVersions??=[]).push("2.1.2")});function ir(o,e){if(!Et(o)||!o.hasOwnProperty("raw"))throw Error("invalid template strings array");return Xt!==void 0?Xt.createHTML(e):e}function te(o,e,t=o,r){if(e===O)return e;let n=r!==void 0?t._$Co?.[r]:t._$Cl,s=Ae(e)?void 0:e._$litDirective$;return n?.constructor!==s&&(n?._$AO?.(!1),s===void 0?n=void 0:(n=new s(o),n._$AT(o,t,r)),r!==void 0?(t._$Co??=[])[r]=n:t._$Cl=n),n!==void 0&&(e=te(o,n._$AS(o,e.values),n,r)),e}var kt,Jt,je,Xt,At,D,St,En,ee,ke,Ae,Et,or,wt,we,Zt,er,X,tr,rr,sr,Ct,d,de,_o,O,m,nr,Z,ar,Se,ze,ce,re,Fe,Ve,qe,We,lr,Cn,cr,pe=g(()=>{kt=globalThis,Jt=o=>o,je=kt.trustedTypes,Xt=je?je.createPolicy("lit-html",{createHTML:o=>o}):void 0,At="$lit$",D=`lit$${Math.random().toFixed(9).slice(2)}$`,St="?"+D,En=`<${St}>`,ee=document,ke=()=>ee.createComment(""),Ae=o=>o===null||typeof o!="object"&&typeof o!="function",Et=Array.isArray,or=o=>Et(o)||typeof o?.[Symbol.iterator]=="function",wt=`[ 	
\f\r]`,we=/<(?:(!--|\/[^a-zA-Z])|(\/?[a-zA-Z][^>\s]*)|(\/?$))/g,Zt=/-->/g,er=/>/g,X=RegExp(`>|${wt}(?:([^\\s"'>=/]+)(${wt}*=${wt}*(?:[^ 	
\f\r"'\`<>=]|("|')|))|$)`,"g"),tr=/'/g,rr=/"/g,sr=/^(?:script|style|textarea|title)$/i,Ct=o=>(e,...t)=>({_$litType$:o,strings:e,values:t}),d=Ct(1),de=Ct(2),_o=Ct(3),O=Symbol.for("lit-noChange"),m=Symbol.for("lit-nothing"),nr=new WeakMap,Z=ee.createTreeWalker(ee,129);ar=(o,e)=>{let t=o.length-1,r=[],n,s=e===2?"<svg>":e===3?"<math>":"",i=we;for(let l=0;l<t;l++){let a=o[l],c,p,u=-1,h=0;for(;h<a.length&&(i.lastIndex=h,p=i.exec(a),p!==null);)h=i.lastIndex,i===we?p[1]==="!--"?i=Zt:p[1]!==void 0?i=er:p[2]!==void 0?(sr.test(p[2])&&(n=RegExp("</"+p[2],"g")),i=X):p[3]!==void 0&&(i=X):i===X?p[0]===">"?(i=n??we,u=-1):p[1]===void 0?u=-2:(u=i.lastIndex-p[2].length,c=p[1],i=p[3]===void 0?X:p[3]==='"'?rr:tr):i===rr||i===tr?i=X:i===Zt||i===er?i=we:(i=X,n=void 0);let _=i===X&&o[l+1].startsWith("/>")?" ":"";s+=i===we?a+En:u>=0?(r.push(c),a.slice(0,u)+At+a.slice(u)+D+_):a+D+(u===-2?l:_)}return[ir(o,s+(o[t]||"<?>")+(e===2?"</svg>":e===3?"</math>":"")),r]},Se=class o{constructor({strings:e,_$litType$:t},r){let n;this.parts=[];let s=0,i=0,l=e.length-1,a=this.parts,[c,p]=ar(e,t);if(this.el=o.createElement(c,r),Z.currentNode=this.el.content,t===2||t===3){let u=this.el.content.firstChild;u.replaceWith(...u.childNodes)}for(;(n=Z.nextNode())!==null&&a.length<l;){if(n.nodeType===1){if(n.hasAttributes())for(let u of n.getAttributeNames())if(u.endsWith(At)){let h=p[i++],_=n.getAttribute(u).split(D),f=/([.?@])?(.*)/.exec(h);a.push({type:1,index:s,name:f[2],strings:_,ctor:f[1]==="."?Fe:f[1]==="?"?Ve:f[1]==="@"?qe:re}),n.removeAttribute(u)}else u.startsWith(D)&&(a.push({type:6,index:s}),n.removeAttribute(u));if(sr.test(n.tagName)){let u=n.textContent.split(D),h=u.length-1;if(h>0){n.textContent=je?je.emptyScript:"";for(let _=0;_<h;_++)n.append(u[_],ke()),Z.nextNode(),a.push({type:2,index:++s});n.append(u[h],ke())}}}else if(n.nodeType===8)if(n.data===St)a.push({type:2,index:s});else{let u=-1;for(;(u=n.data.indexOf(D,u+1))!==-1;)a.push({type:7,index:s}),u+=D.length-1}s++}}static createElement(e,t){let r=ee.createElement("template");return r.innerHTML=e,r}};ze=class{constructor(e,t){this._$AV=[],this._$AN=void 0,this._$AD=e,this._$AM=t}get parentNode(){return this._$AM.parentNode}get _$AU(){return this._$AM._$AU}u(e){let{el:{content:t},parts:r}=this._$AD,n=(e?.creationScope??ee).importNode(t,!0);Z.currentNode=n;let s=Z.nextNode(),i=0,l=0,a=r[0];for(;a!==void 0;){if(i===a.index){let c;a.type===2?c=new ce(s,s.nextSibling,this,e):a.type===1?c=new a.ctor(s,a.name,a.strings,this,e):a.type===6&&(c=new We(s,this,e)),this._$AV.push(c),a=r[++l]}i!==a?.index&&(s=Z.nextNode(),i++)}return Z.currentNode=ee,n}p(e){let t=0;for(let r of this._$AV)r!==void 0&&(r.strings!==void 0?(r._$AI(e,r,t),t+=r.strings.length-2):r._$AI(e[t])),t++}},ce=class o{get _$AU(){return this._$AM?._$AU??this._$Cv}constructor(e,t,r,n){this.type=2,this._$AH=m,this._$AN=void 0,this._$AA=e,this._$AB=t,this._$AM=r,this.options=n,this._$Cv=n?.isConnected??!0}get parentNode(){let e=this._$AA.parentNode,t=this._$AM;return t!==void 0&&e?.nodeType===11&&(e=t.parentNode),e}get startNode(){return this._$AA}get endNode(){return this._$AB}_$AI(e,t=this){e=te(this,e,t),Ae(e)?e===m||e==null||e===""?(this._$AH!==m&&this._$AR(),this._$AH=m):e!==this._$AH&&e!==O&&this._(e):e._$litType$!==void 0?this.$(e):e.nodeType!==void 0?this.T(e):or(e)?this.k(e):this._(e)}O(e){return this._$AA.parentNode.insertBefore(e,this._$AB)}T(e){this._$AH!==e&&(this._$AR(),this._$AH=this.O(e))}_(e){this._$AH!==m&&Ae(this._$AH)?this._$AA.nextSibling.data=e:this.T(ee.createTextNode(e)),this._$AH=e}$(e){let{values:t,_$litType$:r}=e,n=typeof r=="number"?this._$AC(e):(r.el===void 0&&(r.el=Se.createElement(ir(r.h,r.h[0]),this.options)),r);if(this._$AH?._$AD===n)this._$AH.p(t);else{let s=new ze(n,this),i=s.u(this.options);s.p(t),this.T(i),this._$AH=s}}_$AC(e){let t=nr.get(e.strings);return t===void 0&&nr.set(e.strings,t=new Se(e)),t}k(e){Et(this._$AH)||(this._$AH=[],this._$AR());let t=this._$AH,r,n=0;for(let s of e)n===t.length?t.push(r=new o(this.O(ke()),this.O(ke()),this,this.options)):r=t[n],r._$AI(s),n++;n<t.length&&(this._$AR(r&&r._$AB.nextSibling,n),t.length=n)}_$AR(e=this._$AA.nextSibling,t){for(this._$AP?.(!1,!0,t);e!==this._$AB;){let r=Jt(e).nextSibling;Jt(e).remove(),e=r}}setConnected(e){this._$AM===void 0&&(this._$Cv=e,this._$AP?.(e))}},re=class{get tagName(){return this.element.tagName}get _$AU(){return this._$AM._$AU}constructor(e,t,r,n,s){this.type=1,this._$AH=m,this._$AN=void 0,this.element=e,this.name=t,this._$AM=n,this.options=s,r.length>2||r[0]!==""||r[1]!==""?(this._$AH=Array(r.length-1).fill(new String),this.strings=r):this._$AH=m}_$AI(e,t=this,r,n){let s=this.strings,i=!1;if(s===void 0)e=te(this,e,t,0),i=!Ae(e)||e!==this._$AH&&e!==O,i&&(this._$AH=e);else{let l=e,a,c;for(e=s[0],a=0;a<s.length-1;a++)c=te(this,l[r+a],t,a),c===O&&(c=this._$AH[a]),i||=!Ae(c)||c!==this._$AH[a],c===m?e=m:e!==m&&(e+=(c??"")+s[a+1]),this._$AH[a]=c}i&&!n&&this.j(e)}j(e){e===m?this.element.removeAttribute(this.name):this.element.setAttribute(this.name,e??"")}},Fe=class extends re{constructor(){super(...arguments),this.type=3}j(e){this.element[this.name]=e===m?void 0:e}},Ve=class extends re{constructor(){super(...arguments),this.type=4}j(e){this.element.toggleAttribute(this.name,!!e&&e!==m)}},qe=class extends re{constructor(e,t,r,n,s){super(e,t,r,n,s),this.type=5}_$AI(e,t=this){if((e=te(this,e,t,0)??m)===O)return;let r=this._$AH,n=e===m&&r!==m||e.capture!==r.capture||e.once!==r.once||e.passive!==r.passive,s=e!==m&&(r===m||n);n&&this.element.removeEventListener(this.name,this,r),s&&this.element.addEventListener(this.name,this,e),this._$AH=e}handleEvent(e){typeof this._$AH=="function"?this._$AH.call(this.options?.host??this.element,e):this._$AH.handleEvent(e)}},We=class{constructor(e,t,r){this.element=e,this.type=6,this._$AN=void 0,this._$AM=t,this.options=r}get _$AU(){return this._$AM._$AU}_$AI(e){te(this,e)}},lr={M:At,P:D,A:St,C:1,L:ar,R:ze,D:or,V:te,I:ce,H:re,N:Ve,U:qe,B:Fe,F:We},Cn=kt.litHtmlPolyfillSupport;Cn?.(Se,ce),(kt.litHtmlVersions??=[]).push("3.3.3");cr=(o,e,t)=>{let r=t?.renderBefore??e,n=r._$litPart$;if(n===void 0){let s=t?.renderBefore??null;r._$litPart$=n=new ce(e.insertBefore(ke(),s),s,void 0,t??{})}return n._$AI(o),n}});var Pt,V,Pn,dr=g(()=>{$e();$e();pe();pe();Pt=globalThis,V=class extends U{constructor(){super(...arguments),this.renderOptions={host:this},this._$Do=void 0}createRenderRoot(){let e=super.createRenderRoot();return this.renderOptions.renderBefore??=e.firstChild,e}update(e){let t=this.render();this.hasUpdated||(this.renderOptions.isConnected=this.isConnected),super.update(e),this._$Do=cr(t,this.renderRoot,this.renderOptions)}connectedCallback(){super.connectedCallback(),this._$Do?.setConnected(!0)}disconnectedCallback(){super.disconnectedCallback(),this._$Do?.setConnected(!1)}render(){return O}};V._$litElement$=!0,V.finalized=!0,Pt.litElementHydrateSupport?.({LitElement:V});Pn=Pt.litElementPolyfillSupport;Pn?.({LitElement:V});(Pt.litElementVersions??=[]).push("4.2.2")});var pr=g(()=>{});var w=g(()=>{$e();pe();dr();pr()});async function Ke(o,e,t,r=!1){let[n,s]=e.split(".");return(await o.callWS({type:"call_service",domain:n,service:s,service_data:t,return_response:r})).response}async function ur(o,e){let{translation_domain:t,translation_key:r,message:n}=e;if(!t||!r)return n;let s=await o.loadBackendTranslation("exceptions",t).catch(()=>{}),i=`component.${t}.exceptions.${r}.message`;return s?.(i,e.translation_placeholders)||n}var v,L=g(()=>{"use strict";v="appliance_planner"});var Ge,ue,I,Tt,q,me,W,P=g(()=>{"use strict";Ge=["charge","hold","export","normal"],ue=o=>o.reduce((e,t)=>e+t,0),I=({run:o,store:e})=>o??e,Tt=({store:o})=>!!(o?.modes||o?.given),q=({store:o})=>o?.modes?void 0:o?.dial?.band,me=({appliances:o})=>ue(o.map(e=>I(e)?.cost??0)),W=o=>o.run?[]:o.recommendations});function M({index:o}){let e=o%Mn+1;return`--color: var(--graph-color-${e}, var(--color-${e}, var(--primary-color)))`}function B(o){let e=o.store?.icon??`mdi:${Tn[o.type]??"power-plug-outline"}`;return d`<ha-icon class="badge" icon=${e} style=${M(o)}></ha-icon>`}function k(o,e){return d`<div class="notice line ${o}" role=${o==="error"?"alert":"status"}>
    <ha-icon icon="mdi:${On[o]}"></ha-icon><p class="grow">${e}</p>
  </div>`}function K(o,e,t,r="",n){return d`<button
    class="button ${r}" aria-label=${n??m} aria-disabled=${o.busy} @click=${t}
  >${e}</button>`}function x(o,e,t="",r=""){return d`<div class=${r}>
    <dt>${o}</dt><dd class="clip">${e}</dd>${t?d`<dd>${t}</dd>`:m}
  </div>`}var Tn,On,Mn,T=g(()=>{"use strict";w();Tn={dishwasher:"dishwasher",washing_machine:"washing-machine",dryer:"tumble-dryer",oven:"stove",microwave:"microwave",water_heater:"water-boiler",pool_pump:"pool",car:"car-electric",air_conditioner:"air-conditioner",fridge:"fridge-outline"},On={info:"information-outline",warning:"alert-outline",error:"alert-circle-outline"},Mn=50});var ne,mr,Ye,hr=g(()=>{ne={ATTRIBUTE:1,CHILD:2,PROPERTY:3,BOOLEAN_ATTRIBUTE:4,EVENT:5,ELEMENT:6},mr=o=>(...e)=>({_$litDirective$:o,values:e}),Ye=class{constructor(e){}get _$AU(){return this._$AM._$AU}_$AT(e,t,r){this._$Ct=e,this._$AM=t,this._$Ci=r}_$AS(e,t){return this.update(e,t)}update(e,t){return this.render(...t)}}});var Do,fr,Rn,gr,yr=g(()=>{pe();({I:Do}=lr),fr=o=>o.strings===void 0,Rn={},gr=(o,e=Rn)=>o._$AH=e});var _r,br=g(()=>{pe();hr();yr();_r=mr(class extends Ye{constructor(o){if(super(o),o.type!==ne.PROPERTY&&o.type!==ne.ATTRIBUTE&&o.type!==ne.BOOLEAN_ATTRIBUTE)throw Error("The `live` directive is not allowed on child or event bindings");if(!fr(o))throw Error("`live` bindings can only contain a single expression")}render(o){return o}update(o,[e]){if(e===O||e===m)return e;let t=o.element,r=o.name;if(o.type===ne.PROPERTY){if(e===t[r])return O}else if(o.type===ne.BOOLEAN_ATTRIBUTE){if(!!e===t.hasAttribute(r))return O}else if(o.type===ne.ATTRIBUTE&&t.getAttribute(r)===e+"")return O;return gr(o),e}})});var xr=g(()=>{br()});function oe(o,e,t,r){let n;return d`<label class="field">
    <span class="small secondary">${o}</span>
    <select @change=${i=>{let{value:l}=i.target;clearTimeout(n),n=window.setTimeout(()=>r(l),600)}}>
      ${e.map(([i,l])=>d`<option value=${i} .selected=${_r(i===t)}>${l}</option>`)}
    </select>
  </label>`}function he(o,e,t){let r=(Math.floor(o/e)+1)*e;return Array.from({length:t/e},(n,s)=>r+s*e)}function Qe(o,e,t){return[...new Set(t?[t,...e]:e)].sort((r,n)=>r-n).map(r=>[new Date(r).toISOString(),`${o.day(r)} ${o.time(r)}`])}var Ot=g(()=>{"use strict";w();xr()});function Je(o){let{run:e}=o,[t]=W(o),r=o.control_off?[]:[Hn];return o.may_control?t?[Ht(t),vr,Rt]:e?e.under_way?o.status==="planned"?[Mt]:e.locked?[]:[o.control_off?Mt:Nn]:[...r,Mt]:[vr,...r]:[]}function G(o,e,t,r=""){let n=o.format.text(t.text),s={entity_id:e.entity_id,...t.data};return K(o,n,()=>o.act(`${v}.${t.action}`,s),r,`${n}: ${e.name}`)}function Xe(o,e){let{format:t}=o,{ready_by_entity_id:r,ready_by:n,run:s}=e;if(!r||!e.may_control||s?.locked)return m;let i=[n,...he(o.now,30*6e4,24*36e5)].sort((l,a)=>t.wallClock(l).localeCompare(t.wallClock(a))).map(l=>[t.wallClock(l,"home"),t.time(l)]);return oe(t.text("ready_by"),[...new Map(i)],t.wallClock(n,"home"),l=>o.act("time.set_value",{entity_id:r,time:l}))}function $r(o,e,t){let{format:r}=o,{run:n,entity_id:s}=e;if(!n||n.under_way||!e.may_control)return m;let i=he(o.now,Math.max(t,15*6e4),36*36e5),l=n.blocks[0]?.start,a=Qe(r,i,l);return oe(r.text("move_to"),l?a:[["","\u2013"],...a],l?new Date(l).toISOString():"",c=>c&&o.act(`${v}.move_run`,{entity_id:s,start:c}))}var vr,Hn,Mt,Nn,Rt,Ht,Ze=g(()=>{"use strict";w();L();P();T();Ot();vr={text:"request",action:"request_run"},Hn={text:"start_now",action:"start_now"},Mt={text:"cancel",action:"cancel_run"},Nn={text:"stop",action:"cancel_run"},Rt={text:"dismiss",action:"cancel_run"},Ht=({date:o})=>({text:"accept",action:"accept_recommendation",data:{date:o}})});function wr(o,e,t){let{modes:r,detail:n}=o.store??{};if(q(o)){let p=n?.values.time?.value??0;return n&&p>t?{at:p,words:e.phrase(n)}:void 0}let s=({start:p})=>p>t,i=r?.find(s),l=r?i:I(o)?.blocks.find(s);if(!l)return;let a=e.when(l.start),c=i?e.text("mode_from",{mode:e.text(`mode_${i.mode}`),time:a}):e.text("starts",{time:a});return{at:l.start,words:c}}function Ee(o,e){let{store:t}=o;if(t){let s=t.blocks.find(({end:a})=>a>Date.now()),i=s&&s.start>Date.now()&&!t.drawing&&!t.modes&&!q(o)?e.text("starts",{time:e.when(s.start)}):e.status(o.status),{dial:l}=t;return l?.value==null?i:`${e.figure(l.value,l.quantity)} \xB7 ${i}`}let[r]=o.run?.blocks??[],[n]=W(o)[0]?.blocks??[];return r&&o.status==="planned"?e.text("starts",{time:e.when(r.start)}):r&&o.status==="running"?e.text("runs_until",{time:e.when(r.end)}):n?e.text("recommended_at",{time:e.when(n.start)}):e.status(o.status)}function kr(o,e){let{run:t}=o,r=[Ee(o,e)];t?.requested&&!t.locked&&r.push(e.text("ready_by_time",{time:e.when(o.ready_by)}));let n=e.money(Math.abs(t?.saving??0));return t&&n!==e.money(0)&&r.push(e.text(t.saving>0?"saves":"costs_more",{amount:n})),r.join(", ")}function se({run:o,store:e},t){if(e?.warning)return t.phrase(e.warning);if(!o?.obstacle)return;let r=t.reason(o.obstacle);return o.blocks.length||o.earlier_minutes?t.text("short",{energy:t.energy(o.shortfall),reason:r}):t.text("unplanned",{reason:r})}function et(o,e){return`${o.blocks.map(r=>e.span(r)).join(", ")} \xB7 ${e.money(o.cost)}`}var Ce=g(()=>{"use strict";P()});function Dn({state:o,attributes:e},{format:t}){let{min:r=0,max:n=100,step:s=1,unit_of_measurement:i}=e,l=s*Math.ceil((n-r)/s/Un||1),a=Math.ceil(r/l-1e-9),c=Array.from({length:Math.floor(n/l+1e-9)-a+1},(p,u)=>Number(((a+u)*l).toFixed(6)));return[...new Set([r,...c,n,Number(o)])].filter(Number.isFinite).sort((p,u)=>p-u).map(p=>[`${p}`,t.withUnit(p,i)])}function Ln(o,e,t,{state:r}){let{entity_id:n,withdraw:s}=e,i=Date.parse(r)||void 0,l=[...he(o.now,30*6e4,48*36e5),...he(o.now,36e5,144*36e5)],a=s||!i?[["",o.format.text("not_set")]]:[];return oe(t,[...a,...Qe(o.format,l,i)],i?new Date(i).toISOString():"",c=>{c?o.set("datetime.set_value",{entity_id:n,datetime:c}):s&&o.set("button.press",{entity_id:s})})}function In(o,e,t,r){let{entity_id:n,key:s}=e,{state:i,attributes:l}=r;switch(Nt(e)){case"select":return oe(t,(l.options??[]).map(a=>[a,o.format.option(s,a)]),i,a=>o.set("select.select_option",{entity_id:n,option:a}));case"number":{let a=Number.isFinite(Number(i)),c=a?[]:[["",o.format.text("not_set")]];return oe(t,[...c,...Dn(r,o)],a?`${Number(i)}`:"",p=>p&&o.set("number.set_value",{entity_id:n,value:Number(p)}))}case"datetime":return Ln(o,e,t,r);case"switch":{let a=i==="on",c=()=>o.act(`switch.turn_${a?"off":"on"}`,{entity_id:n});return d`<button
        class="line switch" role="switch" aria-checked=${a} aria-disabled=${o.busy} @click=${c}
      ><span class="grow">${t}</span><i></i></button>`}default:return m}}function tt(o,e,t){let r=(e.store?.controls??[]).flatMap(s=>{let i=o.states[s.entity_id];if(!i||i.state==="unavailable")return[];let l=o.format.entityName(Nt(s),s.key);return{control:s,entity:i,name:l||(i.attributes.friendly_name??s.key)}}),n=r.filter(({control:s})=>Nt(s)==="button").map(({control:{entity_id:s},name:i},l)=>K(o,i,()=>o.act("button.press",{entity_id:s}),l?"":t,`${i}: ${e.name}`));return r.length?d`<div class="line wrap controls" role="group" aria-label=${e.name}>
    ${n}${r.map(({control:s,name:i,entity:l})=>In(o,s,i,l))}
  </div>`:m}var Un,Nt,Ut=g(()=>{"use strict";w();P();T();Ot();Un=120,Nt=({entity_id:o})=>o.split(".")[0]??""});function Ar({quantity:o,low:e,high:t,value:r,goal:n,band:s},i){let l=h=>Math.min(Math.max((h-e)/(t-e||1),0),1)*100,a=h=>i.figure(h,o),c=r===null?i.text("level_unknown"):a(r),p=[n!==null&&i.text("goal_is",{level:a(n)}),s&&i.text("band_is",{low:a(s[0]),high:a(s[1])})].filter(Boolean).join(" \xB7 "),u=[...n===null?[]:[n],...s??[]];return d`<p class="line wrap reading" aria-hidden="true">
      <b>${c}</b><span class="small secondary">${p}</span>
    </p>
    <div
      class="dial" role="meter" aria-label=${i.text("level")}
      aria-valuenow=${Math.round(l(r??e))} aria-valuetext=${p?`${c}. ${p}`:c}
    >
      ${r===null?m:d`<i class="filled" style="width: ${l(r)}%"></i>`}
      ${u.map(h=>d`<i class="mark" style="inset-inline-start: ${l(h)}%"></i>`)}
    </div>`}function rt(o,e){let{blocks:t,discharges:r,cost:n,energy:s,given:i,savings:l}=o,a=t.length>0||r.length>0;if(!a&&l===null)return m;let c=i?e.text("in_and_out",{taken:e.energy(s),given:e.energy(i)}):e.energy(s),p=x(e.text(n<0?"lowers_bill":"planned_cost"),e.money(Math.abs(n)),c);return d`<dl class="figures">
    ${a?p:m}
    ${l===null?m:x(e.text("saved"),e.money(l))}
  </dl>`}var Sr,Dt=g(()=>{"use strict";w();T();Sr=b`
  .reading { align-items: baseline; justify-content: space-between; }
  .reading b { font-size: var(--ha-font-size-l, 16px); font-weight: 500; }
  .dial {
    position: relative;
    height: 12px;
    border-radius: 6px;
    background: color-mix(in srgb, var(--color) 20%, transparent);
    forced-color-adjust: none;
  }
  .dial .filled { display: block; height: 100%; border-radius: inherit; background: var(--color); }
  .dial .mark { position: absolute; inset-block: -3px; margin: 0 -1px; border-left: 2px solid var(--primary-text-color); }
`});var Y,Pe=g(()=>{"use strict";w();Y=b`
  :host {
    display: block;
    height: 100%;
    --faint: color-mix(in srgb, var(--primary-text-color) 5%, transparent);
    --radius: var(--ha-border-radius-md, 8px);
  }
  *, *::before { box-sizing: border-box; }
  ha-card { height: 100%; }
  .content {
    container-type: inline-size;
    display: flex;
    flex-direction: column;
    gap: 12px;
    height: 100%;
    padding: 16px;
    overflow: auto;
  }
  .content > * { flex-shrink: 0; }
  h2, h3, p, dl, dd, ul { margin: 0; padding: 0; }
  h2 {
    font-size: var(--ha-font-size-xl, 20px);
    font-weight: 400;
    line-height: 1.3;
    overflow-wrap: anywhere;
  }
  h3, .name { font-size: inherit; font-weight: 500; }
  a { color: var(--primary-color); }
  .secondary { color: var(--secondary-text-color); }
  .small { font-size: var(--ha-font-size-s, 12px); }
  .grow { flex: 1; min-width: 0; overflow-wrap: anywhere; }
  .line { display: flex; align-items: center; gap: 8px; }
  .wrap { flex-wrap: wrap; }
  .stack { display: flex; flex-direction: column; gap: 8px; }
  .clip { min-width: 0; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
  .unseen { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); }

  .figures { display: flex; flex-wrap: wrap; gap: 8px 24px; }
  .figures > div { min-width: 0; }
  .figures dt, .figures dd + dd {
    color: var(--secondary-text-color);
    font-size: var(--ha-font-size-s, 12px);
  }
  .figures dt + dd { font-size: var(--ha-font-size-l, 16px); font-weight: 500; }

  ha-icon { flex: none; display: inline-flex; --mdc-icon-size: 20px; }
  .badge {
    padding: 6px;
    border-radius: 50%;
    background: color-mix(in srgb, var(--color) 20%, transparent);
    color: color-mix(in srgb, var(--color) 75%, var(--primary-text-color));
  }
  .notice {
    --tone: var(--info-color, #039be5);
    padding: 8px 12px;
    border-radius: var(--radius);
    background: color-mix(in srgb, var(--tone) 12%, transparent);
  }
  .notice > ha-icon { color: var(--tone); }
  .notice.warning { --tone: var(--warning-color, #ffa600); }
  .notice.error { --tone: var(--error-color, #db4437); }

  button, select { font: inherit; color: inherit; }
  button { padding: 0; border: 0; background: none; cursor: pointer; text-align: start; }
  :focus-visible { outline: 2px solid var(--primary-color); outline-offset: 2px; }
  .button {
    flex: none;
    min-height: 40px;
    padding: 0 16px;
    border-radius: 999px;
    color: var(--ha-color-on-primary-normal, var(--primary-color));
    font-weight: 500;
    text-align: center;
  }
  .button.filled, .button:hover { background: var(--ha-color-fill-primary-normal-resting, var(--faint)); }
  .button.loud {
    background: var(--ha-color-fill-primary-loud-resting, var(--primary-color));
    color: var(--ha-color-on-primary-loud, var(--text-primary-color));
  }
  .button[aria-disabled="true"] { opacity: 0.5; cursor: default; }
  label.field { flex: 1 1 120px; min-width: 0; display: grid; gap: 2px; }
  select {
    width: 100%;
    min-width: 0;
    min-height: 40px;
    padding: 0 8px;
    border: 1px solid var(--divider-color);
    border-radius: var(--radius);
    background: var(--card-background-color);
    text-overflow: ellipsis;
  }
  .controls { align-items: end; }
  .controls label.field { flex-basis: max(120px, 40%); }
  .switch { flex: 1 0 100%; min-height: 40px; }
  .switch i {
    flex: none;
    width: 40px;
    padding: 3px;
    border: 1px solid var(--secondary-text-color);
    border-radius: 12px;
    color: var(--secondary-text-color);
  }
  .switch i::before { content: ""; display: block; width: 0; border: 7px solid; border-radius: 50%; }
  .switch[aria-checked="true"] i { border-color: transparent; background: var(--primary-color); color: var(--text-primary-color); }
  .switch[aria-checked="true"] i::before { margin-inline-start: auto; }
  .legend { display: flex; flex-wrap: wrap; gap: 4px 16px; list-style: none; }
  .legend li { display: flex; align-items: center; gap: 6px; }
  .legend i { width: 16px; height: 10px; border-radius: 2px; }
`});var Er=g(()=>{});function nt(o){return(e,t)=>typeof t=="object"?jn(o,e,t):((r,n,s)=>{let i=n.hasOwnProperty(s);return n.constructor.createProperty(s,r),i?Object.getOwnPropertyDescriptor(n,s):void 0})(o,e,t)}var Bn,jn,Lt=g(()=>{$e();Bn={attribute:!0,type:String,converter:ve,reflect:!1,hasChanged:Be},jn=(o=Bn,e,t)=>{let{kind:r,metadata:n}=t,s=globalThis.litPropertyMetadata.get(n);if(s===void 0&&globalThis.litPropertyMetadata.set(n,s=new Map),r==="setter"&&((o=Object.create(o)).wrapped=!0),s.set(t.name,o),r==="accessor"){let{name:i}=t;return{set(l){let a=e.get.call(this);e.set.call(this,l),this.requestUpdate(i,a,o,!0,l)},init(l){return l!==void 0&&this.C(i,void 0,o,l),l}}}if(r==="setter"){let{name:i}=t;return function(l){let a=this[i];e.call(this,l),this.requestUpdate(i,a,o,!0,l)}}throw Error("Unsupported decorator location: "+r)}});function C(o){return nt({...o,state:!0,attribute:!1})}var Cr=g(()=>{Lt();});var Pr=g(()=>{});var fe=g(()=>{});var Tr=g(()=>{fe();});var Or=g(()=>{fe();});var Mr=g(()=>{fe();});var Rr=g(()=>{fe();});var Hr=g(()=>{fe();});var Te=g(()=>{Er();Lt();Cr();Pr();Tr();Or();Mr();Rr();Hr()});var st,Nr=g(()=>{st={accept:"Accept",adopt:"Use this plan",after_discharge:"Power less discharge",against_current:"Against current plan",band:"Kept within",band_is:"Kept from {low} to {high}",base_load:"Rest of the home",battery_avoids_peak:"To avoid a new peak",battery_capacity:"Capacity: {energy}",battery_charges_from:"Charges from the grid at {time}",battery_charging:"Charging at {power}",battery_defies:"The inverter did not follow a command",battery_efficiency:"Gives back {share} of what it takes",battery_exporting:"Exporting at {power}",battery_figure:"Batteries",battery_floor:"Stops discharging at {level}",battery_follows_house:"Follows the house",battery_gives_way:"To keep the home under its limit",battery_holds:"Holds its charge",battery_keeps_reserve:"It is down to its reserve",battery_no_plan:"There is no plan for it yet",battery_no_reading:"No reading",battery_out_of_writes:"The day's commands are used up",battery_reversed:"Its power sensor has the reverse sign",battery_spares_car:"So that it does not feed the car",battery_takes:"Takes {power} from the grid",battery_until:"Until {time}",battery_watched:"Only watched",by_habit:"Recommended by habit",cancel:"Cancel run",car_asleep:"It could not be woken. The charger is left on.",car_at_once:"It charges at once, for this stay.",car_charged:"Charged",car_charges_from:"Charges from {time}",car_charging:"Charging at {power}",car_departures:"When it leaves",car_due:"{energy} to go. Departure: {time}.",car_efficiency:"{share} of the energy reaches its battery.",car_late:"It will have only {level} at its departure.",car_likely_leaves:"{energy} to go. Likely departure: {time}.",car_needs:"About {energy} to go.",car_no_reading:"No reading from the charger",car_no_room:"Its lowest current does not fit under the contracted power.",car_not_charging:"Takes no power",car_off_by_hand:"Stopped by you",car_on_by_hand:"You switched the charger on.",car_overdue:"Its departure has passed, so it charges at once.",car_own_limit:"It stops by itself at {level}.",car_paused:"Paused to spare the supply",car_phases:"Phases that it uses: {count}.",car_power:"It charges at up to {power}.",car_resumed:"The car began again by itself.",car_starting:"Waiting for the car to draw",car_stays:"Stays seen: {count}.",car_under_minimum:"It is under its minimum level.",car_unplanned:"Plugged in, with no plan",car_unplugged:"Not plugged in",car_usual_energy:"A stay usually takes {energy}.",car_usually_leaves:"On weekdays it most often leaves between {from} and {to}.",car_waits_for_sun:"Waiting for the sun",car_without_sensor:"A sensor says nothing, so it charges at once.",cheapest:"Cheapest",comfort:"Comfort",control_off:"Automatic control is off, so nothing is switched.",cost:"Cost",costs_more:"costs {amount} more",current_plan:"Current plan",day_none:"{day}: none",day_unused:"{day}: not used",day_usual:"{day}: most usual at {time}",discharging:"Discharging",dismiss:"Dismiss",duration:"Duration",energy:"Energy",estimated:"Estimated price",goal_is:"Goal {level}",in_all:"{amount} in all",in_and_out:"{taken} in, {given} out",in_days:"Days of history: {days}",is_current:"This is the current plan",left:"{duration} left",level:"Level",level_range:"Planned level: {low} to {high}",level_unknown:"Not known",likely:"You use it on {chance} of such days.",limit:"Contracted power",lowers_bill:"Lowers the bill by",mean:"Mean",mode_charge:"Charges from the grid",mode_export:"Sells to the grid",mode_from:"{mode} at {time}",mode_hold:"Holds its charge",mode_normal:"Follows the house",most_comfortable:"Most comfortable",move_to:"Move to",next:"Next",no_habits:"No hours are known yet. They are learned from runs that you start yourself.",no_week:"No hours are known yet.",not_set:"Not set",nothing_planned:"Nothing planned",nothing_to_trade:"Request a run to see what a more comfortable time would cost.",now:"Now",offer:"Cost {cost}, comfort {comfort}",on_defaults:"No run has been seen yet, so these figures come from its settings.",one_found:"The search found only this plan in its time.",one_plan:"There is nothing to trade: the cheapest plan is also the most comfortable.",open_settings:"Open settings",option_config_entry_id:"Home",option_config_entry_id_helper:"Can be left empty when there is only one.",option_entity:"Appliance",option_entity_helper:"Its status sensor.",option_not_text:"must be text",option_title:"Title",peak:"Peak",peak_is:"Peak {power}",picker_appliance:"Appliance Planner: appliance",picker_appliance_description:"One appliance: when it runs, with one big button.",picker_habits:"Appliance Planner: habits",picker_habits_description:"The hours and the power profile that were learned.",picker_plan:"Appliance Planner: plan",picker_plan_description:"Every run against the price and the contracted power.",picker_tradeoff:"Appliance Planner: cost or comfort",picker_tradeoff_description:"Pick a plan between the cheapest and the most comfortable.",planned_cost:"Planned cost",planned_level:"Planned level",power:"Power",power_of_limit:"{power} of {limit}",price:"Price",price_description:"Price: {range}. Lowest at {time}.",profile:"Power profile",progress:"Progress",provisional:"The plan rests on estimated prices, and may change when they are published.",ready_by:"Ready by",ready_by_time:"ready by {time}",recommended:"Recommended",recommended_at:"Recommended {time}",request:"Plan a run",room_coasting:"Coasting",room_coasts_at:"Coasts from {time}",room_fact_loss:"Each \xB0C between indoors and outdoors takes {power}",room_fact_mass:"Each \xB0C stores {energy}",room_fact_swing:"Its thermostat strays by up to {swing}",room_no_reading:"No temperature reading",room_normal:"Left to its thermostat",room_off:"Off",room_paused:"Set back for an overload",room_precooling:"Cooling ahead",room_precools_at:"Cools ahead from {time}",room_preheating:"Heating ahead",room_preheats_at:"Heats ahead from {time}",room_steady:"At your wish",room_steady_at:"At your wish from {time}",room_unreachable:"Does not answer",room_warn_plan:"No plan, so it stays at your wish",room_why_make_room:"Making room for other loads",room_why_new_wish:"Keeping your new wish for an hour",room_why_recover:"Returning to its band",runs:"Runs seen",runs_until:"Running until {time}",saved:"Saved so far",saves:"saves {amount}",saving:"Saving",searching:"Looking for plans from cheapest to most comfortable\u2026",short:"It will be {energy} short. {reason}.",so_far:"{amount} so far",solar:"Solar forecast",start_now:"Start now",starts:"Starts {time}",state_loading:"Loading\u2026",state_no_appliances:"This home has no appliances yet.",state_no_home:"Appliance Planner has no home yet.",state_not_loaded:"This home is disabled, or could not be set up.",state_several_homes:"There are several homes. Edit this card to choose what it shows.",state_unauthorized:"Your user may not see this.",state_unknown_appliance:"This card's entity belongs to no appliance of Appliance Planner. Edit the card to choose one.",state_unknown_home:"This card's home no longer exists. Edit the card to choose another.",state_unreachable:"Appliance Planner does not answer. Home Assistant may still be starting.",still_learning:"Too little has been seen yet, so it is planned on cautious defaults.",stop:"Stop",tank_by_hand:"Set by hand",tank_by_hand_until:"Left as it was set until {time}",tank_disinfected:"Last disinfected: {time}",tank_disinfecting:"Disinfecting",tank_fact_power:"It heats with {power}, and loses {loss}",tank_fact_size:"It holds {energy} of usable heat at {top}",tank_fact_use:"You use {energy} a day, give or take {spread}",tank_full:"Full",tank_heating:"Heating",tank_heats_at:"Heats next: {time}",tank_idle:"Has enough hot water",tank_normal:"Heats by its own thermostat",tank_paused:"Waits for room on the supply",tank_probe:"{temperature} at the probe",tank_probe_disinfected:"{temperature} at the probe. Last disinfected: {time}",tank_unreachable:"Does not answer",tank_warn_hygiene:"Disinfection could not be confirmed",tank_warn_plan:"There is no plan, so it heats normally",tank_warn_sensor:"A sensor is in doubt, so it heats normally",tank_week:"When hot water is drawn",tank_why_boost:"Boosted until it is full",tank_why_cold:"Hot water is running out",tank_why_learning:"Heats normally while it learns",tank_why_surplus:"On solar surplus",tap_to_plan:"Tap an appliance to plan a run",try_again:"Try again",typed_hours:"Hours that you set",unplanned:"Not planned. {reason}.",usual_hours:"Usual hours",with_sun:"{reading}, sun {power}"}});var Dr,Ur=g(()=>{Dr={accept:"Aceptar",adopt:"Usar este plan",after_discharge:"Potencia menos descarga",against_current:"Frente al plan actual",band:"Margen",band_is:"Se mantiene entre {low} y {high}",base_load:"Resto de la casa",battery_avoids_peak:"Para evitar un nuevo pico",battery_capacity:"Capacidad: {energy}",battery_charges_from:"Carga desde la red: {time}",battery_charging:"Cargando a {power}",battery_defies:"El inversor no sigui\xF3 una orden",battery_efficiency:"Devuelve el {share} de lo que toma",battery_exporting:"Vertiendo a {power}",battery_figure:"Bater\xEDas",battery_floor:"Deja de descargar al {level}",battery_follows_house:"Sigue a la casa",battery_gives_way:"Para mantener el hogar bajo su l\xEDmite",battery_holds:"Reserva su carga",battery_keeps_reserve:"Ha llegado a su reserva",battery_no_plan:"A\xFAn no tiene plan",battery_no_reading:"Sin lectura",battery_out_of_writes:"Se agotaron las \xF3rdenes del d\xEDa",battery_reversed:"Su sensor de potencia tiene el signo invertido",battery_spares_car:"Para no alimentar el coche",battery_takes:"Toma {power} de la red",battery_until:"Hasta: {time}",battery_watched:"Solo se observa",by_habit:"Recomendado por h\xE1bito",cancel:"Cancelar uso",car_asleep:"No se ha podido despertar. El cargador queda encendido.",car_at_once:"Carga ya, durante esta estancia.",car_charged:"Cargado",car_charges_from:"Carga desde {time}",car_charging:"Cargando a {power}",car_departures:"Cu\xE1ndo sale",car_due:"Faltan {energy}. Salida: {time}.",car_efficiency:"El {share} de la energ\xEDa llega a su bater\xEDa.",car_late:"Solo tendr\xE1 {level} a la salida.",car_likely_leaves:"Faltan {energy}. Salida probable: {time}.",car_needs:"Faltan unos {energy}.",car_no_reading:"Sin lectura del cargador",car_no_room:"Su corriente m\xEDnima no cabe en la potencia contratada.",car_not_charging:"No toma energ\xEDa",car_off_by_hand:"Parado por ti",car_on_by_hand:"Has encendido el cargador.",car_overdue:"Su salida ya ha pasado, as\xED que carga ya.",car_own_limit:"Para por s\xED solo al {level}.",car_paused:"En pausa para no sobrecargar",car_phases:"Fases que usa: {count}.",car_power:"Carga hasta a {power}.",car_resumed:"El coche ha vuelto a empezar solo.",car_starting:"Esperando a que el coche cargue",car_stays:"Estancias vistas: {count}.",car_under_minimum:"Est\xE1 por debajo de su nivel m\xEDnimo.",car_unplanned:"Enchufado, sin plan",car_unplugged:"Sin enchufar",car_usual_energy:"Una estancia suele llevar {energy}.",car_usually_leaves:"Entre semana suele salir entre las {from} y las {to}.",car_waits_for_sun:"Esperando al sol",car_without_sensor:"Un sensor no responde, as\xED que carga ya.",cheapest:"M\xE1s barato",comfort:"Confort",control_off:"El control autom\xE1tico est\xE1 desactivado: no se enciende ni se apaga nada.",cost:"Coste",costs_more:"cuesta {amount} m\xE1s",current_plan:"Plan actual",day_none:"{day}: nada",day_unused:"{day}: sin uso",day_usual:"{day}: hora m\xE1s habitual, {time}",discharging:"Descargando",dismiss:"Descartar",duration:"Duraci\xF3n",energy:"Energ\xEDa",estimated:"Precio estimado",goal_is:"Objetivo {level}",in_all:"{amount} en total",in_and_out:"Entran {taken}, salen {given}",in_days:"D\xEDas de historial: {days}",is_current:"Este es el plan actual",left:"Queda: {duration}",level:"Nivel",level_range:"Nivel previsto: de {low} a {high}",level_unknown:"Se desconoce",likely:"Lo usas el {chance} de los d\xEDas como ese.",limit:"Potencia contratada",lowers_bill:"Baja la factura en",mean:"Media",mode_charge:"Carga de la red",mode_export:"Vende a la red",mode_from:"{mode}: {time}",mode_hold:"Guarda la carga",mode_normal:"Sigue a la casa",most_comfortable:"M\xE1s c\xF3modo",move_to:"Mover a",next:"Siguiente",no_habits:"A\xFAn no se conoce ning\xFAn horario. Se aprende de los usos que inicias t\xFA.",no_week:"A\xFAn no se conoce ning\xFAn horario.",not_set:"Sin fijar",nothing_planned:"Nada planificado",nothing_to_trade:"Pide un uso para ver cu\xE1nto costar\xEDa una hora m\xE1s c\xF3moda.",now:"Ahora",offer:"Coste {cost}, confort {comfort}",on_defaults:"A\xFAn no se ha visto ning\xFAn uso, as\xED que estas cifras salen de sus ajustes.",one_found:"La b\xFAsqueda solo encontr\xF3 este plan en su tiempo.",one_plan:"No hay nada que elegir: el plan m\xE1s barato es tambi\xE9n el m\xE1s c\xF3modo.",open_settings:"Abrir los ajustes",option_config_entry_id:"Hogar",option_config_entry_id_helper:"Puede quedar vac\xEDo si solo hay uno.",option_entity:"Aparato",option_entity_helper:"Su sensor de estado.",option_not_text:"debe ser un texto",option_title:"T\xEDtulo",peak:"Pico",peak_is:"Pico {power}",picker_appliance:"Appliance Planner: aparato",picker_appliance_description:"Un aparato: cu\xE1ndo funciona, con un bot\xF3n grande.",picker_habits:"Appliance Planner: h\xE1bitos",picker_habits_description:"Los horarios y el perfil de potencia aprendidos.",picker_plan:"Appliance Planner: plan",picker_plan_description:"Todos los usos frente al precio y la potencia contratada.",picker_tradeoff:"Appliance Planner: coste o confort",picker_tradeoff_description:"Elige un plan entre el m\xE1s barato y el m\xE1s c\xF3modo.",planned_cost:"Coste previsto",planned_level:"Nivel previsto",power:"Potencia",power_of_limit:"{power} de {limit}",price:"Precio",price_description:"Precio: {range}. M\xEDnimo: {time}.",profile:"Perfil de potencia",progress:"Progreso",provisional:"El plan se basa en precios estimados y puede cambiar cuando se publiquen.",ready_by:"Listo a las",ready_by_time:"listo antes de {time}",recommended:"Recomendado",recommended_at:"Recomendado {time}",request:"Planificar un uso",room_coasting:"Por inercia",room_coasts_at:"Por inercia desde {time}",room_fact_loss:"Cada \xB0C entre el interior y el exterior requiere {power}",room_fact_mass:"Cada \xB0C almacena {energy}",room_fact_swing:"Su termostato se desv\xEDa hasta {swing}",room_no_reading:"Sin lectura de temperatura",room_normal:"En manos de su termostato",room_off:"Apagado",room_paused:"Rebajado por sobrecarga",room_precooling:"Preenfriando",room_precools_at:"Preenfr\xEDa desde {time}",room_preheating:"Precalentando",room_preheats_at:"Precalienta desde {time}",room_steady:"A tu temperatura",room_steady_at:"A tu temperatura desde {time}",room_unreachable:"No responde",room_warn_plan:"Sin plan: se queda a tu temperatura",room_why_make_room:"Deja sitio a otras cargas",room_why_new_wish:"Mantiene tu nuevo ajuste durante una hora",room_why_recover:"Volviendo a su margen",runs:"Usos vistos",runs_until:"En marcha hasta {time}",saved:"Ahorrado hasta ahora",saves:"ahorra {amount}",saving:"Ahorro",searching:"Buscando planes, del m\xE1s barato al m\xE1s c\xF3modo\u2026",short:"Le faltar\xE1n {energy}. {reason}.",so_far:"{amount} acumulado",solar:"Previsi\xF3n solar",start_now:"Iniciar ahora",starts:"Empieza {time}",state_loading:"Cargando\u2026",state_no_appliances:"Este hogar a\xFAn no tiene aparatos.",state_no_home:"Appliance Planner a\xFAn no tiene ning\xFAn hogar.",state_not_loaded:"Este hogar est\xE1 desactivado o no se pudo configurar.",state_several_homes:"Hay varios hogares. Edita esta tarjeta para elegir qu\xE9 muestra.",state_unauthorized:"Tu usuario no tiene permiso para ver esto.",state_unknown_appliance:"La entidad de esta tarjeta no es de ning\xFAn aparato de Appliance Planner. Edita la tarjeta para elegir uno.",state_unknown_home:"El hogar de esta tarjeta ya no existe. Edita la tarjeta para elegir otro.",state_unreachable:"Appliance Planner no responde. Puede que Home Assistant a\xFAn est\xE9 arrancando.",still_learning:"A\xFAn se ha visto poco, as\xED que se planifica con valores prudentes.",stop:"Detener",tank_by_hand:"Ajustado a mano",tank_by_hand_until:"Se deja como se ajust\xF3 hasta {time}",tank_disinfected:"\xDAltima desinfecci\xF3n: {time}",tank_disinfecting:"Desinfectando",tank_fact_power:"Calienta con {power} y pierde {loss}",tank_fact_size:"Guarda {energy} de calor \xFAtil a {top}",tank_fact_use:"Gastas {energy} al d\xEDa, con una variaci\xF3n de {spread}",tank_full:"Lleno",tank_heating:"Calentando",tank_heats_at:"Pr\xF3ximo calentamiento: {time}",tank_idle:"Tiene agua caliente de sobra",tank_normal:"Calienta seg\xFAn su termostato",tank_paused:"Espera a que haya potencia libre",tank_probe:"{temperature} en la sonda",tank_probe_disinfected:"{temperature} en la sonda. \xDAltima desinfecci\xF3n: {time}",tank_unreachable:"No responde",tank_warn_hygiene:"No se pudo confirmar la desinfecci\xF3n",tank_warn_plan:"No hay plan, as\xED que calienta con normalidad",tank_warn_sensor:"Un sensor no es fiable, as\xED que calienta con normalidad",tank_week:"Cu\xE1ndo se usa agua caliente",tank_why_boost:"Calienta hasta llenarse",tank_why_cold:"Se acaba el agua caliente",tank_why_learning:"Calienta con normalidad mientras aprende",tank_why_surplus:"Con excedente solar",tap_to_plan:"Toca un aparato para planificar un uso",try_again:"Reintentar",typed_hours:"Horario que indicaste",unplanned:"Sin planificar. {reason}.",usual_hours:"Horas habituales",with_sun:"{reading}, sol {power}"}});function It(o,e,t={}){return(Vn[o.split("-")[0]??""]??st)[e].replace(/\{(\w+)\}/g,(n,s)=>t[s]??"")}var Vn,it,ie,Oe=g(()=>{"use strict";Nr();Ur();Vn={en:st,es:Dr},it=o=>o in st;ie=o=>It(document.documentElement.lang,o)});var qn,Lr,Wn,Bt,Kn,at,Ir=g(()=>{"use strict";L();P();Oe();qn={comma_decimal:"en-US",decimal_comma:"de",space_comma:"fr",quote_decimal:"de-CH",none:"en-US"},Lr=["monday","tuesday","wednesday","thursday","friday","saturday","sunday"],Wn=3.785411784,Bt=Date.UTC(2024,0,1),Kn=o=>new Intl.DateTimeFormat(o,{hour:"numeric"}).resolvedOptions().hour12===!0,at=class{constructor(e){this.hass=e;this.clocks=new Map;let{time_format:t,time_zone:r,language:n}=e.locale;this.zone=r==="server"?e.config.time_zone:void 0,this.twelveHour=t==="12"||t!=="24"&&Kn(t==="system"?void 0:n)}text(e,t){return It(this.hass.locale.language,e,t)}phrase({key:e,values:t}){let r=Object.entries(t).map(([n,{value:s,quantity:i}])=>[n,this.figure(s,i)]);return it(e)?this.text(e,Object.fromEntries(r)):e}figure(e,t){let{temperature:r,volume:n}=this.hass.config.unit_system,s=r==="\xB0F"?e*1.8:e;switch(t){case"celsius":{let i=r==="\xB0F"?s+32:s;return this.withUnit(i,r,Math.abs(e)<35?1:0)}case"kelvin":return this.withUnit(s,r,1);case"percent":return this.percent(e/100);case"kwh":return this.energy(e);case"watt":return Math.abs(e)<1e3?this.withUnit(e,"W",0):this.power(e);case"ampere":return this.withUnit(e,"A",1);case"litre":return this.withUnit(n==="gal"?e/Wn:e,n,0);case"minutes":return this.duration(e);case"moment":return this.when(e);case"clock":return this.time(Bt+e*6e4,"UTC");default:return this.withUnit(e,void 0,1)}}withUnit(e,t,r=2){return t==="%"?this.number(e/100,{style:"percent",maximumFractionDigits:r}):this.number(e,{maximumFractionDigits:r})+(t?`\xA0${t}`:"")}entityName(e,t){return this.ofEntity(`${e}.${t}.name`)}option(e,t){return this.ofEntity(`select.${e}.state.${t}`)||t}status(e){return this.ofEntity(`sensor.status.state.${e}`)||e}reason(e){return this.ofEntity(`sensor.status.state_attributes.reason.state.${e}`)||e}number(e,t={}){let{number_format:r,language:n}=this.hass.locale,s=r==="system"?void 0:qn[r]??n,i=new Intl.NumberFormat(s,{useGrouping:r!=="none",...t}),l=i.format(e);return/[1-9]/.test(l)?l:i.format(0)}money(e,t={}){let{currency:r}=this.hass.config,n={style:"currency",currency:r,currencyDisplay:"narrowSymbol"};return this.number(e,{...n,...t})}price(e){let t=Math.abs(e)<1?3:2;return this.money(e,{minimumFractionDigits:2,maximumFractionDigits:t})}power(e){return`${this.number(e/1e3,{maximumFractionDigits:e<1e4?2:1})}\xA0kW`}energy(e){return`${this.number(e,{maximumFractionDigits:e<10?2:1})}\xA0kWh`}percent(e){return this.number(e,{style:"percent"})}duration(e){let t=Math.round(e),r=t>=60?`${Math.floor(t/60)}\xA0h`:"";return`${r} ${t%60||!r?`${t%60}\xA0min`:""}`.trim()}time(e,t=this.zone){let r=this.twelveHour?"numeric":"2-digit";return this.clock({hour:r,minute:"2-digit",timeZone:t}).format(e).replace(/\s/g,"\xA0")}hour(e,t=this.zone){let r=this.twelveHour?void 0:"2-digit",n=this.twelveHour?"numeric":"2-digit";return this.clock({hour:n,minute:r,timeZone:t}).format(e)}day(e){return this.clock({weekday:"short"}).format(e)}when(e){let t=Date.now();return Math.abs(e-t)<14*36e5||this.day(e)===this.day(t)?this.time(e):`${this.day(e)}\xA0${this.time(e)}`}span({start:e,end:t}){return`${this.when(e)}\u2013${this.time(t)}`}wallClock(e,t="user"){let r=t==="home"?this.hass.config.time_zone:this.zone,n={hour:"2-digit",minute:"2-digit",hourCycle:"h23"};return this.clock({...n,timeZone:r},"en-GB").format(e)}hourOfDay(e){return this.hour(Bt+e*36e5,"UTC")}week(){let e=Math.max(Lr.indexOf(this.hass.locale.first_weekday),0),t=this.clock({weekday:"short",timeZone:"UTC"});return Lr.map((r,n)=>(e+n)%7).map(r=>({index:r,name:t.format(Bt+r*24*36e5)}))}clock(e,t=this.hass.locale.language){let r=JSON.stringify([e,t]),n=this.twelveHour?"h12":"h23",s=this.clocks.get(r)??new Intl.DateTimeFormat(t,{timeZone:this.zone,hourCycle:n,...e});return this.clocks.set(r,s),s}ofEntity(e){return this.hass.localize(`component.${v}.entity.${e}`)}}});var Gn,lt,Br=g(()=>{"use strict";L();Gn=3e3,lt=class{constructor(e){this.host=e;this.snapshot={state:"loading"};this.message="";this.attempt=0;this.forget=()=>{this.attempt++,this.unsubscribe=void 0,clearTimeout(this.retry)};this.open=async()=>{if(!this.connection?.connected)return;this.forget();let e=this.attempt,t=r=>{e===this.attempt&&(r.state==="loading"&&this.snapshot.state==="ready"||(this.snapshot=r,this.host.requestUpdate()))};try{let r={resubscribe:!1},n=await this.connection.subscribeMessage(t,JSON.parse(this.message),r);e===this.attempt?this.unsubscribe=n:await n()}catch(r){if(e!==this.attempt)return;let{code:n}=r;n==="unauthorized"?t({state:"unauthorized"}):n==="invalid_format"?t({state:"unknown_appliance"}):(t({state:"unreachable"}),this.retry=window.setTimeout(this.open,Gn))}};e.addController(this)}follow(e,t){let r=JSON.stringify({type:`${v}/subscribe`,...t});e===this.connection&&r===this.message||(this.hostDisconnected(),this.connection=e,this.message=r,e.addEventListener("ready",this.open),e.addEventListener("disconnected",this.forget),this.open())}hostConnected(){this.host.requestUpdate()}hostDisconnected(){this.connection?.removeEventListener("ready",this.open),this.connection?.removeEventListener("disconnected",this.forget),this.connection=void 0,this.unsubscribe?.().catch(()=>{}),this.forget()}}});function Q(...o){return{schema:o.map(e=>({name:e,selector:Qn[e]})),computeLabel:({name:e})=>ie(`option_${e}`),computeHelper:({name:e})=>e==="title"?void 0:ie(`option_${e}_helper`)}}var Yn,Qn,Jn,Xn,E,Me=g(()=>{"use strict";w();Te();Ir();L();T();Br();Oe();Yn=["title","config_entry_id","entity"],Qn={title:{text:{}},config_entry_id:{config_entry:{integration:v}},entity:{entity:{filter:{integration:v,domain:"sensor",device_class:"enum"}}}},Jn=3e4,Xn=700;E=class extends V{constructor(){super(...arguments);this.config={};this.width=0;this.busy=!1;this.subscription=new lt(this);this.resizes=new ResizeObserver(()=>requestAnimationFrame(()=>{this.width=this.clientWidth}));this.act=async(t,r)=>!this.busy&&this.set(t,r);this.set=async(t,r)=>{this.busy=!0,this.refusal=void 0;try{return await Ke(this.hass,t,r),!0}catch(n){return this.refusal=await this.describe(n),!1}finally{setTimeout(()=>{this.busy=!1},Xn)}}}static getStubConfig(t){return{}}setConfig(t){let r=Yn.find(n=>typeof(t[n]??"")=="object");if(r)throw new Error(`${r}: ${ie("option_not_text")}`);this.config=t}connectedCallback(){super.connectedCallback(),this.resizes.observe(this),this.clock=window.setInterval(()=>this.requestUpdate(),Jn)}disconnectedCallback(){super.disconnectedCallback(),this.resizes.disconnect(),clearInterval(this.clock)}requestUpdate(...t){let[r,n]=t;r==="hass"&&n&&["locale","config","localize","connection"].every(i=>n[i]===this.hass[i])&&(this.home?.appliances.flatMap(({store:l})=>l?.controls??[])??[]).every(({entity_id:l})=>n.states[l]===this.hass.states[l])||super.requestUpdate(...t)}willUpdate(t){this.hass&&(t.has("hass")&&(this.format=new at(this.hass)),this.isConnected&&this.subscription.follow(this.hass.connection,{config_entry_id:this.config.config_entry_id||void 0,entity_id:this.entity||void 0,parts:this.parts}))}get entity(){}get home(){let{snapshot:t}=this.subscription;return t.state==="ready"?t.home:void 0}render(){if(!this.format)return m;let{snapshot:t}=this.subscription,{format:r,busy:n,act:s,set:i}=this,l={format:r,now:Date.now(),busy:n,states:this.hass.states,act:s,set:i},a=t.state==="ready"&&t.home.appliances.length?this.renderHome(t.home,l):this.renderAbsence(t.state==="ready"?"no_appliances":t.state);return d`<ha-card><div class="content">
      ${this.config.title?d`<h2>${this.config.title}</h2>`:m}${a}
    </div></ha-card>`}renderRefusal(){return this.refusal?k("error",this.refusal):m}async describe(t){return await ur(this.hass,t)??this.format.text("state_unreachable")}renderAbsence(t){let r=this.format.text(`state_${t}`);if(t==="loading")return d`<p class="secondary" role="status">${r}</p>`;let n=t==="no_home"||t==="no_appliances",s=this.hass.user?.is_admin&&(n||t==="not_loaded")?d`<a href="/config/integrations/integration/${v}">${this.format.text("open_settings")}</a>`:m;return k(n?"info":"warning",d`${r} ${s}`)}};A([nt({attribute:!1})],E.prototype,"hass",2),A([C()],E.prototype,"config",2),A([C()],E.prototype,"width",2),A([C()],E.prototype,"refusal",2),A([C()],E.prototype,"busy",2)});var Re,jr=g(()=>{"use strict";w();L();P();T();Ze();Ce();Ut();Dt();Pe();Me();Re=class extends E{constructor(){super(...arguments);this.parts=[]}static getConfigForm(){return Q("entity","title")}static getStubConfig(t){let r=Object.values(t.entities).find(({platform:n,translation_key:s})=>n===v&&s==="status");return r?{entity:r.entity_id}:{}}getCardSize(){return this.home?.appliances[0]?.store?7:4}getGridOptions(){return{columns:12,min_columns:6}}get entity(){return this.config.entity}renderHome({appliances:[t]},r){if(!t)return d``;let{format:n}=r,{run:s,store:i}=t,l=se(t,n),a=s?.blocks.length&&s.reason?n.reason(s.reason):"";return d`<div class="line heading">
        ${B(t)}
        <div class="grow">
          <h3>${t.name}</h3>
          <p class="small secondary">${a}</p>
        </div>
      </div>
      <div class="grow words">
        <p class="summary" role="status">${i?n.phrase(i.summary):kr(t,n)}</p>
        ${i?.detail?d`<p class="secondary">${n.phrase(i.detail)}</p>`:m}
      </div>
      <div class="stack" style=${M(t)}>
        ${s&&this.renderProgress(s,r)}${i?.dial&&Ar(i.dial,n)}
      </div>
      ${i?rt(i,n):m}
      ${l?k("warning",l):m}
      ${t.control_off?k("info",n.text("control_off")):m}
      ${this.renderRefusal()}
      ${i?tt(r,t,"loud big"):this.renderCommands(t,r)}`}renderCommands(t,r){let[n,...s]=Je(t);return d`<div class="stack">
        ${n?G(r,t,n,"loud big"):m}
        <div class="line wrap others">
          ${Xe(r,t)}
          ${s.map(i=>G(r,t,i))}
        </div>
      </div>`}renderProgress(t,{format:r,now:n}){if(!t.under_way&&!t.earlier_minutes)return m;let s=t.blocks.map(({start:c,end:p})=>Math.max(Math.min(n,p)-c,0)),i=Math.min(t.earlier_minutes+ue(s)/6e4,t.minutes),l=r.text("left",{duration:r.duration(t.minutes-i)}),a=Math.round(i/t.minutes*100);return d`<div
        class="progress" role="progressbar" aria-label=${r.text("progress")}
        aria-valuenow=${a} aria-valuetext=${l}
      ><i style="width: ${a}%"></i></div>
      <p class="line small secondary">
        <span class="grow">${r.percent(a/100)}</span>${l}
      </p>`}};Re.styles=[Y,Sr,b`
      .heading { gap: 12px; }
      .heading .badge { padding: 8px; --mdc-icon-size: 24px; }
      h3 { font-size: var(--ha-font-size-l, 16px); line-height: 1.3; }
      .summary { font-size: var(--ha-font-size-xl, 20px); line-height: 1.3; }
      .stack:not(:has(* > *, button)) { display: none; }
      .big { min-height: 56px; font-size: var(--ha-font-size-l, 16px); }
      .controls .big { flex: 1 0 100%; }
      .words { flex: none; }
      .others { align-items: end; justify-content: end; }
      .progress {
        height: 12px;
        overflow: hidden;
        border-radius: 6px;
        background: color-mix(in srgb, var(--color) 20%, transparent);
      }
      .progress i { display: block; height: 100%; min-width: 12px; border-radius: 6px; background: var(--color); }
      @container (max-width: 220px) { .summary { font-size: inherit; } }
    `]});var jt,zr,j,ct,He=g(()=>{"use strict";w();jt=100,zr=3,j=class{constructor(e,t,r){this.steps=e;this.low=t;this.high=r}line(e,t){let r=e.map((n,s)=>n===void 0?"":`${e[s-1]===void 0?`M${s} `:"V"}${this.y(n)}H${s+1}`);return de`<path class="stroke ${t}" d=${r.join("")} />`}slopes(e,t){let r=e.map(([n,s])=>`${n.toFixed(2)},${this.y(s)}`);return de`<polyline class="stroke ${t}" points=${r.join(" ")} />`}area(e,t,r=[],n=""){let s=e.map((a,c)=>`V${this.y(a)}H${c+1}`),i=e.map((a,c)=>`V${this.y(r[c]??0)}H${c}`).reverse(),l=`M0 ${this.y(r[0]??0)}${s.join("")}${i.join("")}Z`;return de`<path class="fill ${t}" style=${n} d=${l} />`}render(e,t){return d`<svg
      class="plot" viewBox="0 0 ${this.steps} ${jt}" preserveAspectRatio="none"
      role="img" aria-label=${e}
    >${t}</svg>`}y(e){let t=(e-this.low)/(this.high-this.low||1);return(jt-zr-t*(jt-2*zr)).toFixed(1)}},ct=b`
  .plot { position: absolute; inset: 0; width: 100%; height: 100%; }
  .stroke { fill: none; stroke: var(--color); stroke-width: 2; vector-effect: non-scaling-stroke; }
  .stroke.thin { stroke-width: 1; }
  .stroke.dashed { stroke-dasharray: 5 4; }
  .stroke.dotted { stroke-dasharray: 2 3; }
  .fill { fill: var(--color); }
  .fill.pale { opacity: 0.18; }
  .legend i.stroke { height: 0; border-top: 2px solid var(--color); border-radius: 0; }
  .legend i.dashed { border-top-style: dashed; }
  .legend i.dotted { border-top-style: dotted; }
  .legend i.fill { background: var(--color); }
`});var Zn,ge,Fr=g(()=>{"use strict";w();Te();T();He();Pe();Oe();Me();Zn=[0,6,12,18],ge=class extends E{constructor(){super(...arguments);this.parts=["habits"]}static getConfigForm(){return Q("title","entity","config_entry_id")}getCardSize(){return 9}getGridOptions(){return{columns:12,min_columns:9}}get entity(){return this.config.entity}renderHome({appliances:t},{format:r}){let n=t.find(({entity_id:l})=>l===this.shown)??t[0];if(!n)return d``;let{habits:s,lessons:i}=n;return d`<div class="line">
        ${B(n)}${this.renderChoice(t,n,r)}
      </div>
      ${s&&this.renderHabits(n,s,r)}
      ${i&&this.renderLessons(n,i,r)}`}renderLessons(t,r,n){let{facts:s,week:i,week_title:l}=r,a=n.number(Math.round(r.history_days)),c=d`<section class="stack">
      <h3>${n.text(l&&it(l)?l:"usual_hours")}</h3>
      ${this.renderWeek(i??[],n,"no_week","day_none")}
    </section>`;return d`${r.on_defaults?k("info",n.text("still_learning")):m}
      <div class="panels" style=${M(t)}>
        ${i||l?c:m}
        <section class="stack">
          <ul class="facts">${s.map(p=>d`<li>${n.phrase(p)}</li>`)}</ul>
          <p class="small secondary">${n.text("in_days",{days:a})}</p>
        </section>
      </div>`}renderHabits(t,r,n){let s=n.number(Math.round(r.history_days));return d`<dl class="figures">
        ${x(n.text("runs"),n.number(r.cycles),n.text("in_days",{days:s}))}
        ${x(n.text("duration"),n.duration(r.duration_minutes))}
        ${x(n.text("energy"),n.energy(r.energy))}
      </dl>
      ${r.on_defaults?k("info",n.text("on_defaults")):m}
      <div class="panels" style=${M(t)}>
        <section class="stack">
          <h3>${n.text(r.hours_are_typed?"typed_hours":"usual_hours")}</h3>
          ${this.renderWeek(r.week??[],n,"no_habits","day_unused")}
        </section>
        <section class="stack">${this.renderProfile(r,n)}</section>
      </div>`}renderChoice(t,r,n){if(t.length===1)return d`<h3 class="grow">${r.name}</h3>`;let s=i=>{this.shown=i.target.value};return d`<select aria-label=${n.text("option_entity")} @change=${s}>
      ${t.map(i=>d`<option value=${i.entity_id} .selected=${i===r}>${i.name}</option>`)}
    </select>`}renderWeek(t,r,n,s){let i=Math.max(...t.flat(),0);if(!i)return d`<p class="secondary">${r.text(n)}</p>`;let l=r.week().map(({index:a,name:c})=>{let p=t[a]??[],u=Math.max(...p),h=r.hourOfDay(p.indexOf(u)),_=r.text(u?"day_usual":s,{day:c,time:h}),f=p.map(($,z)=>d`<i
          title="${c} ${r.hourOfDay(z)} · ${r.percent($/i)}"
          style="--share: ${($/i).toFixed(2)}"
        ></i>`);return d`<span aria-hidden="true">${c}</span>
        <div class="hours" role="img" aria-label=${_}>${f}</div>`});return d`<div class="week small secondary">
      ${l}
      <div class="hour-names" aria-hidden="true">
        ${Zn.map(a=>d`<span>${r.hourOfDay(a)}</span>`)}
      </div>
    </div>`}renderProfile({profile:t,peak_power:r,planned_minutes:n},s){let i=new j(n/t.step_minutes,0,r),l=s.text("peak_is",{power:s.power(r)}),a=s.duration(n),c=[i.area(t.mean,"mean"),i.line(t.peak,"")];return d`<div class="line">
        <h3 class="grow">${s.text("profile")}</h3><span class="small secondary">${l}</span>
      </div>
      <div class="profile">${i.render(`${s.text("profile")}: ${l}, ${a}`,c)}</div>
      <div class="line ends small secondary" aria-hidden="true">
        <span>${s.duration(0)}</span>
        <ul class="legend">
          <li><i class="fill mean"></i>${s.text("mean")}</li>
          <li><i class="stroke"></i>${s.text("peak")}</li>
        </ul>
        <span>${a}</span>
      </div>`}};ge.styles=[Y,ct,b`
      .panels { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(300px, 100%), 1fr)); gap: 16px 24px; }
      .week { display: grid; grid-template-columns: auto 1fr; gap: 2px 8px; align-items: center; }
      .hours { display: flex; gap: 1px; height: 20px; direction: ltr; }
      .hours i { flex: 1; display: flex; align-items: end; overflow: hidden; border-radius: 2px; background: var(--faint); }
      .hours i::before {
        content: "";
        flex: 1;
        height: calc(var(--share) * 100%);
        background: var(--color);
        box-shadow: 0 0 0 20px color-mix(in srgb, var(--color) calc(var(--share) * 60%), transparent);
      }
      .hour-names { grid-column: 2; display: flex; direction: ltr; }
      .hour-names span { flex: 1; }
      .profile { position: relative; flex: 1; min-height: 88px; border-bottom: 1px solid var(--divider-color); }
      .facts { padding-inline-start: 18px; }
      .facts li + li { margin-top: 4px; }
      .facts ::marker { color: var(--color); }
      .mean { opacity: 0.4; }
      .ends { justify-content: space-between; }
    `],A([C()],ge.prototype,"shown",2)});var Vr,qr,eo,to,ye,ae,dt,pt=g(()=>{"use strict";w();P();Vr=46,qr=184,eo=600,to=34,ye=class{constructor(e,t,r,n=0){this.timeline=e;this.view=t;this.ticks=[];this.start=e.start,this.end=Math.max(e.start+e.step*e.prices.length,n),this.isWide=r>=eo;let i=Math.max(r-to-(this.isWide?qr:0),100)*36e5/(this.end-this.start),l=[1,2,3,4,6,12].find(a=>a*i>=Vr)??24;for(let a=this.start;a<this.end;a+=15*6e4){let[c,p]=t.format.wallClock(a).split(":").map(Number),u=Math.min(a-this.start,this.end-a)/36e5*i;!p&&!(Number(c)%l)&&u>Vr/3&&this.ticks.push(a)}}at(e){return Math.min(Math.max((e-this.start)/(this.end-this.start),0),1)*100}place({start:e,end:t}){return`left: ${this.at(e)}%; width: ${this.at(t)-this.at(e)}%`}renderScale(){let{format:e}=this.view,t=r=>e.wallClock(r)==="00:00"?d`<b>${e.day(r)}</b>`:e.hour(r);return d`<div class="row scale small secondary" aria-hidden="true">
      <div class="track">
        ${this.ticks.map(r=>d`<span style="left: ${this.at(r)}%">${t(r)}</span>`)}
      </div>
    </div>`}renderRow(e,t,r=""){return d`<div class="row ${r}">
      ${e}
      <div class="track">
        ${this.ticks.map(n=>d`<i class="tick" style="left: ${this.at(n)}%"></i>`)}
        ${t}
        <i class="now" style="left: ${this.at(this.view.now)}%"></i>
      </div>
    </div>`}},ae=(o,e,t)=>d`${t}<span class="words">
    <span class="name clip" title=${o}>${o}</span>
    <span class="small secondary detail">${e}</span>
  </span>`,dt=b`
  .chart { display: grid; grid-template-columns: minmax(0, 1fr); gap: 6px; }
  .row { display: grid; grid-template-columns: minmax(0, 1fr); gap: 2px 12px; align-items: center; }
  .wide .row { grid-template-columns: ${qr-12}px minmax(0, 1fr); }
  .wide .track { grid-column: 2; }
  .label { display: flex; align-items: center; gap: 8px; min-width: 0; min-height: 28px; }
  .label .badge { padding: 4px; --mdc-icon-size: 16px; }
  .wide .label .badge { padding: 6px; --mdc-icon-size: 20px; }
  .words { flex: 1; min-width: 0; display: flex; gap: 0 8px; align-items: baseline; justify-content: space-between; }
  .detail { flex: none; max-width: 70%; text-align: end; }
  .wide .words { flex-direction: column; align-items: stretch; line-height: 1.3; }
  .wide .detail { max-width: none; text-align: start; }
  .track {
    position: relative;
    height: 24px;
    border-radius: 4px;
    background: var(--faint);
    direction: ltr;
  }
  .wide .track { height: 32px; }
  .row.tall .track { height: 64px; background: none; }
  .row.scale .track { height: 18px; background: none; }
  .scale span { position: absolute; transform: translateX(-50%); white-space: nowrap; }
  .scale b { color: var(--primary-text-color); font-weight: 500; }
  .tick, .now { position: absolute; top: 0; bottom: 0; pointer-events: none; }
  .tick { border-left: 1px solid var(--divider-color); }
  .now { border-left: 2px solid var(--primary-text-color); opacity: 0.7; }
  .wide .now { top: -3px; bottom: -3px; }
  .legend .now { position: static; width: 2px; border-radius: 0; }
`});function mt(o,e){let t=e.lane?.preference??[],r=Math.max(...t,0);if(!r)return m;let{start:n,step:s}=o.timeline,i=t.map((a,c)=>{let p=Math.round(a/r*ro),u=o.at(n+(c+.5)*s).toFixed(1);return`color-mix(in srgb, var(--color) ${p}%, transparent) ${u}%`}),l=`${M(e)}; background: linear-gradient(90deg, ${i.join()})`;return d`<div class="shading" style=${l}></div>`}function Ft(o,e){let t=o.store?.dial,r=Wr(o);if(!(!t||!r.length))return e.text("level_range",{low:e.figure(Math.min(...r),t.quantity),high:e.figure(Math.max(...r),t.quantity)})}function Kr(o,e,{format:t,now:r}){let n=e.store?.dial,s=Ft(e,t);if(!n||!s)return m;let{step:i,prices:l}=o.timeline,a=(r-o.start)/i,c=(e.lane?.level??[]).flatMap((f,$)=>f===null||$+1<=a?[]:[[$+1,f]]);n.value!==null&&c.unshift([a,n.value]);let p=[n.low,n.high,...c.map(([,f])=>f)],u=new j(l.length,Math.min(...p),Math.max(...p)),h=q(e),_=(f=0)=>l.map(()=>f);return u.render(`${e.name}. ${s}`,[...h?[u.area(_(h[1]),"pale",_(h[0]),M(e))]:[],u.slopes(c,"level")])}var ro,ut,Ne,Wr,zt,ht,ft,gt=g(()=>{"use strict";w();P();T();He();ro=30,ut=({lane:o})=>!!o?.preference.some(Boolean);Ne=({store:o})=>o?.modes?.filter(({mode:e})=>e!=="normal")??[],Wr=({lane:o})=>o?.level?.filter(e=>e!==null)??[],zt=o=>!!o.store?.dial&&Wr(o).length>0;ht=(o,e,t)=>`${M(e)}; ${o.place(t)}`,ft=b`
  .shading { position: absolute; inset: 0; border-radius: inherit; }
  .block {
    position: absolute;
    top: 3px;
    bottom: 3px;
    min-width: 4px;
    border-radius: 4px;
    background: var(--color);
    forced-color-adjust: none;
  }
  .block.outlined, .legend .outlined {
    border: 2px dashed color-mix(in srgb, var(--color) 75%, var(--primary-text-color));
    background: none;
  }
  .block.running {
    background: repeating-linear-gradient(
      -55deg, var(--color) 0 5px, color-mix(in srgb, var(--color) 55%, var(--card-background-color)) 5px 8px
    );
  }
  .legend .charge { background: var(--color); }
  .block.hold, .legend .hold {
    background: repeating-linear-gradient(0deg, var(--color) 0 1.5px, transparent 1.5px 4px);
  }
  .block.export, .legend .export, .block.discharging, .legend .discharging { border: 2px solid var(--color); background: none; }
  .row.store .track { height: 44px; }
  .row.store .plot { pointer-events: none; }
  .row.store .block { opacity: 0.6; }
  .row.store .block.hold { opacity: 1; }
  /* A heat pump runs for most of the day, and whole bars would hide its band. */
  .row.banded .block { top: auto; bottom: 0; height: 5px; border-radius: 2px; opacity: 1; }
  .level { --color: var(--primary-text-color); stroke-width: 1.5; stroke-linejoin: round; }
  /* A finger is wider than a short run. */
  button.block::before { content: ""; position: absolute; inset: -8px -10px; }
  .legend .usual { background: linear-gradient(90deg, transparent, var(--color), transparent); opacity: 0.5; }
`});function Gr(o,e,t){return d`<section class="details stack" aria-label=${o.name}>
    <div class="grow">
      <h3>${o.name}</h3>
      ${e.filter(Boolean).map(r=>d`<p>${r}</p>`)}
    </div>
    ${t}
  </section>`}function no(o,e,t,r){let{format:n,now:s}=o,i=u=>u.flatMap(h=>h.end>s?n.span(h):[]).join(", "),l=Ne(e),a=t.modes?Ge.map(u=>[n.text(`mode_${u}`),l.filter(h=>h.mode===u)]):[[n.status("planned"),t.blocks],[n.text("discharging"),t.discharges]],c=[n.phrase(t.summary),t.detail&&n.phrase(t.detail),se(e,n),...a.map(([u,h])=>i(h)&&`${u}: ${i(h)}`),Ft(e,n),e.control_off&&n.text("control_off")],p=tt(o,e,"loud");return Gr(e,c,d`${rt(t,n)}${r}${p}`)}function Yr(o,e,t,r){if(e.store)return no(o,e,e.store,r);let{format:n}=o,{run:s}=e,[i]=W(e),l=[s?.blocks.map(p=>n.span(p)).join(", "),s?.reason&&s.blocks.length?`${n.reason(s.reason)}.`:"",se(e,n),i&&et(i,n),i&&n.text("likely",{chance:n.percent(i.chance)}),e.control_off?n.text("control_off"):""],a=s?.blocks.length&&d`<dl class="figures">
      ${x(n.text("cost"),n.money(s.cost))}
      ${x(n.text("saving"),n.money(s.saving))}
      ${x(n.text("energy"),n.energy(s.energy))}
    </dl>`,c=d`${a||m}
    <div class="line wrap pickers">
      ${Xe(o,e)}${$r(o,e,t)}
    </div>
    ${r}
    <div class="line wrap">
      ${Je(e).map((p,u)=>G(o,e,p,u?"":"loud"))}
    </div>`;return Gr(e,l,c)}var Qr,Jr=g(()=>{"use strict";w();P();T();Ze();gt();Ce();Ut();Dt();Qr=b`
  .details { padding: 12px; border: 1px solid var(--divider-color); border-radius: var(--radius); }
  .details .line:not(:has(*)) { display: none; }
  .details .controls { max-width: 560px; }
  .pickers { max-width: 400px; }
`});function oo(o,{format:e,now:t}){let[r]=o.flatMap(s=>{let i=wr(s,e,t);return i?{name:s.name,...i}:[]}).sort((s,i)=>s.at-i.at);if(r)return x(e.text("next"),r.name,r.words,"next");let n=o.find(({run:s,store:i})=>s?.blocks.length||(i?.modes??i?.blocks)?.some(({end:l})=>l>t));return n?x(e.text("now"),n.name,Ee(n,e),"next"):x(e.text("next"),e.text("nothing_planned"),e.text("tap_to_plan"),"next")}function so(o,e){let t=o.appliances.filter(Tt),[r,n]=t;return r?x(n?e.text("battery_figure"):r.name,e.money(me({appliances:t})),e.text("in_all",{amount:e.money(me(o))}),"buffers"):m}function Xr(o,e){let{appliances:t,savings:r}=o,{format:n}=e,s=t.filter(i=>!Tt(i));return d`<dl class="figures headline">
    ${oo(t,e)}
    ${x(n.text("cost"),n.money(me({appliances:s})),n.energy(ue(s.map(i=>I(i)?.energy??0))))}
    ${so(o,n)}
    ${x(n.text("saving"),n.money(ue(t.map(({run:i})=>i?.saving??0))),n.text("so_far",{amount:n.money(r??0)}))}
  </dl>`}var Zr=g(()=>{"use strict";w();P();T();Ce()});function en(o,e){let{start:t,step:r,prices:n}=o.timeline,s=a=>{let c=a.offsetX/a.currentTarget.clientWidth;e.moveTo(Math.min(Math.max(Math.floor(c*n.length),0),n.length-1))},i=a=>a.pointerType==="mouse"&&e.moveTo(),l=o.at(t+((e.step??0)+.5)*r);return d`${e.step===void 0?m:d`<i class="tick cursor" style="left: ${l}%"></i>`}
    <div class="probe" @pointerdown=${s} @pointermove=${s} @pointerleave=${i}></div>`}function tn(o,e,t,r){return`${e.format.time(o.start+t*o.timeline.step)} \xB7 ${r}`}function rn(o,e,t){let{format:r}=e,{prices:n,estimated:s}=o.timeline,[i,l]=[Math.min(...n),Math.max(...n)],a=new j(n.length,Math.min(i,0),Math.max(l,0)),c=N=>n.map((Ue,_e)=>s[_e]===N?Ue:void 0),u=`${[...new Set([r.price(i),r.price(l)])].join(" \u2013 ")}/kWh`,h=o.start+n.indexOf(i)*o.timeline.step,_=r.text("price_description",{range:u,time:r.when(h)}),{step:f}=t,$=f===void 0?u:tn(o,e,f,`${r.price(n[f]??0)}/kWh`),z=a.render(_,[a.area(c(!1).map(N=>N??0),"price pale"),a.line(n.map(()=>0),"base thin"),a.line(c(!1),"price"),a.line(c(!0),"price dotted")]);return o.renderRow(d`<div class="label">${ae(r.text("price"),$,m)}</div>`,d`${z}${en(o,t)}`,"tall")}function nn(o,e,t,r){let{format:n}=e,{base:s,limit:i,solar:l}=o.timeline,a=(y,R)=>{let F=y;return{layers:r.map(Vt=>{let qt=F;return F=qt.map((fn,gn)=>fn+R(Vt.lane?.power[gn]??0,0)),{appliance:Vt,floor:qt,top:F}}),top:F}},c=a(s,Math.max),p=a(s.map(()=>0),Math.min),u=[...c.layers,...p.layers.filter(({top:y})=>y.some(Boolean))],h=c.top.map((y,R)=>y+(p.top[R]??0)),_=Math.max(...c.top,...i,...l),f=new j(s.length,Math.min(...p.top),_*1.15),$=y=>n.text("power_of_limit",{power:n.power(h[y]??0),limit:n.power(i[y]??0)}),z=n.text("peak_is",{power:$(h.indexOf(Math.max(...h)))}),{step:N}=t,_e=N===void 0?z:tn(o,e,N,(y=>l[y]?n.text("with_sun",{reading:$(y),power:n.power(l[y])}):$(y))(N)),bt=f.render(`${n.text("power")}: ${z}`,[f.area(l,"solar pale"),f.area(s,"base"),...u.map(({appliance:y,floor:R,top:F})=>f.area(F,"",R,M(y))),f.line(l.map(y=>y||void 0),"solar"),f.line(h.map((y,R)=>p.top[R]?y:void 0),"net dotted"),f.line(i,"limit dashed")]);return o.renderRow(d`<div class="label">${ae(n.text("power"),_e,m)}</div>`,d`${bt}${en(o,t)}`,p.top.some(Boolean)?"tall signed":"tall")}var on,sn=g(()=>{"use strict";w();pt();T();He();on=b`
  .row.tall.signed .track { height: 96px; }
  .price { --color: var(--primary-color); }
  .base { --color: color-mix(in srgb, var(--secondary-text-color) 45%, transparent); }
  .net { --color: var(--primary-text-color); stroke-width: 1.5; }
  .limit { --color: var(--error-color, #db4437); }
  .solar { --color: var(--energy-solar-color, #ff9800); }
  .probe { position: absolute; inset: 0; touch-action: pan-y; }
  .tick.cursor { border-color: var(--secondary-text-color); }
`});var le,an=g(()=>{"use strict";w();Te();P();pt();T();Ze();Jr();Zr();gt();He();Ce();sn();Pe();Me();le=class extends E{constructor(){super(...arguments);this.parts=["timeline"]}static getConfigForm(){return Q("title","config_entry_id")}getCardSize(){return 6+(this.home?.appliances.length??4)}getGridOptions(){return{columns:"full",min_columns:9}}renderHome(t,r){if(!t.timeline)return d``;let n=new ye(t.timeline,r,this.width),s={step:this.pointedStep,moveTo:i=>{this.pointedStep=i}};return d`${Xr(t,r)} ${this.renderNotices(t,r)}
      <div class="chart ${n.isWide?"wide":""}" @keydown=${this.closeOnEscape}>
        ${n.renderScale()} ${rn(n,r,s)}
        ${t.appliances.map(i=>this.renderLane(t,i,n,r))}
        ${nn(n,r,s,t.appliances)} ${n.renderScale()}
      </div>
      ${this.renderLegend(t,n,r)} ${this.renderRecommendations(t,r)}
      ${this.opened?m:this.renderRefusal()}`}renderNotices(t,{format:r}){return d`${t.appliances.map(n=>{let{name:s}=n,i=se(n,r);return i?k("warning",d`<span class="name">${s}</span>: ${i}`):m})}
    ${t.automatic?m:k("info",r.text("control_off"))}
    ${t.provisional?k("info",r.text("provisional")):m}`}renderLane(t,r,n,s){let{format:i,now:l}=s,a=this.opened===r.entity_id,c=()=>{this.opened=a?void 0:r.entity_id,this.refusal=void 0},p=(y,R,F)=>d`<button
        class="block ${R}" style=${ht(n,r,y)} tabindex="-1"
        title=${i.span(y)} aria-label="${r.name}, ${F}, ${i.span(y)}"
        @click=${c}
      ></button>`,{store:u,status:h}=r,_=({start:y,end:R})=>y<=l&&(u?u.drawing&&l<R:h==="running"),f=(I(r)?.blocks??[]).map(y=>_(y)?p(y,"running",i.status(h)):p(y,"",i.status("planned"))),$=(u?.discharges??[]).map(y=>p(y,"discharging",i.text("discharging"))),z=u?.modes?Ne(r).map(y=>p(y,y.mode,i.text(`mode_${y.mode}`))):[...f,...$],N=r.recommendations.flatMap(({blocks:y})=>y).map(y=>p(y,"outlined",i.text("recommended"))),Ue=d`<button class="label" aria-expanded=${a} @click=${c}>
      ${ae(r.name,Ee(r,i),B(r))}
    </button>`,_e=Kr(n,r,s),bt=d`${mt(n,r)}${N}${z}${_e}`;return d`${n.renderRow(Ue,bt,u?`store ${q(r)?"banded":""}`:"")}
      ${a?Yr(s,r,t.slot,this.renderRefusal()):m}`}renderLegend({appliances:t},{timeline:r},{format:n}){let s=t.flatMap(({store:a})=>a??[]),i=t.flatMap(Ne).map(({mode:a})=>a),l=[[!0,"now","now"],[r.estimated.includes(!0),"stroke price dotted","estimated"],[t.some(ut),"usual","usual_hours"],[t.some(a=>a.recommendations.length),"outlined","recommended"],[t.some(zt),"stroke level","planned_level"],[t.some(a=>zt(a)&&q(a)),"fill pale","band"],...Ge.map(a=>[i.includes(a),`order ${a}`,`mode_${a}`]),[s.some(({discharges:a,modes:c})=>a.length&&!c),"discharging","discharging"],[r.base.some(Boolean),"fill base","base_load"],[r.solar.some(Boolean),"stroke solar","solar"],[s.some(({given:a})=>a),"stroke net dotted","after_discharge"],[!0,"stroke limit dashed","limit"]];return d`<ul class="legend small secondary" aria-hidden="true">
      ${l.filter(([a])=>a).map(([,a,c])=>d`<li><i class=${a}></i>${n.text(c)}</li>`)}
    </ul>`}renderRecommendations(t,r){let n=t.appliances.flatMap(s=>W(s).map((i,l)=>d`<li class="line wrap">
          ${B(s)}
          <div class="grow advice">
            <p class="name clip" title=${s.name}>${s.name}</p>
            <p class="small secondary">${et(i,r.format)}</p>
          </div>
          ${s.may_control?d`<div class="line">
                  ${l?m:G(r,s,Rt)}
                  ${G(r,s,Ht(i),"filled")}
                </div>`:m}
        </li>`));return n.length?d`<h3>${r.format.text("by_habit")}</h3><ul class="stack recommendations">${n}</ul>`:m}closeOnEscape(t){t.key==="Escape"&&(this.renderRoot.querySelector("[aria-expanded=true]")?.focus(),this.opened=void 0)}};le.styles=[Y,dt,ct,on,ft,Qr,b`
      .headline .next { flex: 1 1 110px; }
      .headline .buffers dt { max-width: 120px; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
      .legend { --color: var(--secondary-text-color); }
      .recommendations li { justify-content: end; }
      .advice { flex-basis: 150px; }
    `],A([C()],le.prototype,"opened",2),A([C()],le.prototype,"pointedStep",2)});function io({energy:o,dial:e,modes:t,blocks:[r]}){return t?[]:[o,e?.goal??0,(r?.start??0)/(2*36e5)].map(Math.round)}function _t({id:o,appliances:e,timeline:t}){let r=e.map(({name:s,run:i,ready_by:l,store:a})=>a?[s,io(a)]:i&&[s,i.under_way,i.minutes,l]),n=t?.prices.slice(0,24*36e5/t.step);return JSON.stringify([o,r,t?.start,n])}function ln(o,e,t){let r=_t(e),n=yt.get(e.id);if(n?.basis===r&&!t)return n.offers;let s=()=>yt.get(e.id)?.basis===r,i=Promise.allSettled([n?.offers]).then(()=>s()?ao(o,e):[]);return yt.set(e.id,{basis:r,offers:i}),i.catch(()=>s()&&yt.delete(e.id)),i}async function ao(o,e){let t={config_entry_id:e.id},{plans:r}=await Ke(o,`${v}.get_tradeoffs`,t,!0);return r.map(({id:n,status:s,cost:i,penalty:l,comfort:a,runs:c,stores:p=[]})=>({id:n,isProven:s==="optimal",cost:i+l,comfort:a,blocks:[...c,...p.flatMap(({name:u,blocks:h})=>h.map(_=>({..._,appliance:u})))].map(({appliance:u,start:h,end:_})=>({appliance:u,start:Date.parse(h),end:Date.parse(_)}))}))}function cn(o,e,t){let r=n=>n.flatMap(({start:s})=>s>t?s:[]);return e.appliances.every(({name:n,run:s,store:i})=>{if(i)return!0;let l=o.blocks.filter(({appliance:a})=>a===n);return`${r(l)}`==`${r(s?.blocks??[])}`})}var yt,dn=g(()=>{"use strict";L();P();yt=new Map});var pn,un,J,mn=g(()=>{"use strict";w();Te();dn();L();P();pt();T();gt();Pe();Me();pn=b`width: 20px; height: 20px; border: 0; border-radius: 50%; background: var(--primary-color);`,un=o=>o.appliances.some(({run:e})=>e&&!e.locked),J=class extends E{constructor(){super(...arguments);this.parts=["timeline"]}static getConfigForm(){return Q("title","config_entry_id")}getCardSize(){return 9}getGridOptions(){return{columns:12,min_columns:9}}updated(){let{home:t}=this;!t||_t(t)===this.basis||(this.basis=_t(t),un(t)?this.load(t,!1):this.place=void 0)}async load(t,r){let{basis:n}=this;this.offers=this.picked=this.failure=void 0;try{let s=await ln(this.hass,t,r);if(n!==this.basis)return;this.offers=s,this.place!==void 0&&(this.picked=s[Math.round(this.place*(s.length-1))])}catch(s){n===this.basis&&(this.failure=await this.describe(s))}}renderHome(t,r){let{format:n}=r,{offers:s,failure:i}=this;if(!un(t))return k("info",n.text("nothing_to_trade"));if(i)return d`${k("error",i)}
        ${K(r,n.text("try_again"),()=>this.load(t,!0),"filled")}`;let l=s?.find(_=>cn(_,t,r.now)),a=this.picked??l??s?.[0];if(!s||!a)return d`${this.renderRefusal()}
        <p class="searching secondary" role="status">${n.text("searching")}</p>`;let c=a.cost-(l?.cost??me(t)),p=n.money(c,{signDisplay:"exceptZero"}),u=async()=>{let _={config_entry_id:t.id,plan_id:a.id};r.busy||(await r.act(`${v}.adopt_plan`,_)?this.place=void 0:this.load(t,!0))},h=t.appliances.some(_=>_.may_control);return d`<dl class="figures">
        ${x(n.text("cost"),n.money(a.cost))}
        ${x(n.text("against_current"),p)}
        ${x(n.text("comfort"),n.percent(this.comfortOf(a)))}
      </dl>
      ${s.length>1?this.renderFront(s,a,l,r):this.renderOnlyPlan(t,a,c,r)}
      ${this.renderPreview(t,a,a===l,r)} ${this.renderRefusal()}
      ${a===l?d`<p class="line in-use" role="status">
              <ha-icon icon="mdi:check"></ha-icon>${n.text("is_current")}
            </p>`:h?K(r,n.text("adopt"),u,"loud"):m}`}renderOnlyPlan(t,r,n,s){let{format:i}=s;return(n>=.01||!r.isProven)&&t.appliances.some(({store:a})=>a)?d`${k("info",i.text("one_found"))}
          ${K(s,i.text("try_again"),()=>this.load(t,!0),"filled")}`:k("info",i.text("one_plan"))}comfortOf({comfort:t}){let r=Math.max(...(this.offers??[]).map(n=>n.comfort));return r>0?t/r:1}renderFront(t,r,n,s){let{format:i}=s,[l=r,a=r]=[t[0],t.at(-1)],c=(f,$)=>(f[$]-l[$])/(a[$]-l[$]||1)*100,p=t.map(f=>`${c(f,"cost")},${100-c(f,"comfort")}`).join(" "),u=f=>i.text("offer",{cost:i.money(f.cost),comfort:i.percent(this.comfortOf(f))}),h=f=>{this.picked=f,this.place=f&&f!==n?t.indexOf(f)/(t.length-1):void 0},_=t.map(f=>d`<button
        class="dot ${f===n?"current":""}" tabindex="-1" title=${u(f)}
        style="left: ${c(f,"cost")}%; bottom: ${c(f,"comfort")}%"
        aria-label=${u(f)} aria-pressed=${f===r} @click=${()=>h(f)}
      ></button>`);return d`<div class="front small secondary">
        <div class="comforts" aria-hidden="true">
          <span>${i.percent(1)}</span><span>${i.percent(this.comfortOf(l))}</span>
        </div>
        <div class="frame"><div class="points">
          <svg viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true">
            ${de`<polyline points=${p} />`}
          </svg>
          ${_}
        </div></div>
        <div class="ends" aria-hidden="true">
          <span>${i.money(l.cost)}</span><span>${i.money(a.cost)}</span>
        </div>
      </div>
      <div>
        <input
          type="range" max=${t.length-1} .value=${`${t.indexOf(r)}`}
          aria-label=${i.text("picker_tradeoff")} aria-valuetext=${u(r)}
          @input=${f=>h(t[f.target.valueAsNumber])}
        />
        <div class="ends small secondary" aria-hidden="true">
          <span>${i.text("cheapest")}</span><span>${i.text("most_comfortable")}</span>
        </div>
      </div>`}renderPreview(t,r,n,s){if(!t.timeline)return m;let i=(this.offers??[]).flatMap(({blocks:c})=>c.map(({end:p})=>p)),l=new ye(t.timeline,s,this.width,Math.max(...i)),a=t.appliances.filter(({name:c,run:p})=>p||r.blocks.some(({appliance:u})=>u===c)).map(c=>{let p=r.blocks.filter(_=>_.appliance===c.name),u=n?[]:I(c)?.blocks??[],h=p[0]&&!c.run?.under_way?s.format.text("starts",{time:s.format.when(p[0].start)}):s.format.status(p[0]?c.status:"unplanned");return l.renderRow(d`<div class="label">${ae(c.name,h,B(c))}</div>`,d`${mt(l,c)}
            ${p.map(_=>d`<i class="block" style=${ht(l,c,_)}></i>`)}
            ${u.map(_=>d`<i class="block present" style=${l.place(_)}></i>`)}`)});return d`<div class="chart ${l.isWide?"wide":""}">${a}${l.renderScale()}</div>
      <ul class="legend small secondary" aria-hidden="true">
        ${t.appliances.some(ut)?d`<li><i class="usual"></i>${s.format.text("usual_hours")}</li>`:m}
        ${n?m:d`<li><i class="present"></i>${s.format.text("current_plan")}</li>`}
      </ul>`}};J.styles=[Y,dt,ft,b`
      .searching { display: grid; place-items: center; min-height: 160px; text-align: center; }
      .front { display: grid; grid-template-columns: auto 1fr; gap: 2px 6px; direction: ltr; }
      .comforts { display: flex; flex-direction: column; justify-content: space-between; padding: 6px 0; text-align: end; }
      .ends { grid-column: 2; display: flex; justify-content: space-between; }
      .frame { padding: 16px; border: solid var(--divider-color); border-width: 0 0 1px 1px; }
      .points { position: relative; height: 104px; }
      .points svg { position: absolute; width: 100%; height: 100%; overflow: visible; }
      polyline { fill: none; stroke: var(--primary-color); stroke-width: 2; vector-effect: non-scaling-stroke; }
      .dot { position: absolute; width: 32px; height: 32px; margin: -16px; border-radius: 50%; }
      .dot::before {
        content: "";
        position: absolute;
        inset: 10px;
        border: 2px solid var(--primary-color);
        border-radius: 50%;
        background: var(--card-background-color);
      }
      .dot.current::before { border-radius: 0; border-color: var(--primary-text-color); }
      .dot[aria-pressed="true"] { background: color-mix(in srgb, var(--primary-color) 25%, transparent); }
      .dot[aria-pressed="true"]::before { inset: 8px; background: var(--primary-color); }
      input {
        appearance: none;
        display: block;
        width: 100%;
        height: 32px;
        margin: 0;
        background: linear-gradient(var(--divider-color) 0 0) center / 100% 4px no-repeat;
        cursor: pointer;
      }
      ::-webkit-slider-thumb { appearance: none; ${pn} }
      ::-moz-range-thumb { ${pn} }
      .block.present { top: auto; bottom: -2px; }
      .block.present, .legend i.present { height: 3px; background: var(--primary-text-color); }
      .legend { --color: var(--secondary-text-color); }
      .in-use { justify-content: center; min-height: 40px; }
      .in-use ha-icon { color: var(--success-color); }
    `],A([C()],J.prototype,"offers",2),A([C()],J.prototype,"picked",2),A([C()],J.prototype,"failure",2)});var po={};var lo,co,hn=g(()=>{"use strict";jr();Fr();an();mn();L();Oe();lo=[["appliance-planner-card",le,"plan"],["appliance-planner-appliance-card",Re,"appliance"],["appliance-planner-tradeoff-card",J,"tradeoff"],["appliance-planner-habits-card",ge,"habits"]],co={plan:["plan","tradeoff"],status:["appliance","habits"]};window.customCards??=[];for(let[o,e,t]of lo)customElements.get(o)||(customElements.define(o,e),window.customCards.push({type:o,preview:!0,getEntitySuggestion(r,n){let{platform:s,translation_key:i=""}=r.entities[n]??{};return s!==v||!co[i]?.includes(t)?null:{config:{type:`custom:${o}`,...i==="status"&&{entity:n}}}},get name(){return ie(`picker_${t}`)},get description(){return ie(`picker_${t}_description`)}}))});customElements.whenDefined("home-assistant").then(()=>Promise.resolve().then(()=>(hn(),po)));
/*! Bundled license information:

@lit/reactive-element/css-tag.js:
  (**
   * @license
   * Copyright 2019 Google LLC
   * SPDX-License-Identifier: BSD-3-Clause
   *)

@lit/reactive-element/reactive-element.js:
lit-html/lit-html.js:
lit-element/lit-element.js:
lit-html/directive.js:
@lit/reactive-element/decorators/custom-element.js:
@lit/reactive-element/decorators/property.js:
@lit/reactive-element/decorators/state.js:
@lit/reactive-element/decorators/event-options.js:
@lit/reactive-element/decorators/base.js:
@lit/reactive-element/decorators/query.js:
@lit/reactive-element/decorators/query-all.js:
@lit/reactive-element/decorators/query-async.js:
@lit/reactive-element/decorators/query-assigned-nodes.js:
  (**
   * @license
   * Copyright 2017 Google LLC
   * SPDX-License-Identifier: BSD-3-Clause
   *)

lit-html/is-server.js:
  (**
   * @license
   * Copyright 2022 Google LLC
   * SPDX-License-Identifier: BSD-3-Clause
   *)

lit-html/directive-helpers.js:
lit-html/directives/live.js:
  (**
   * @license
   * Copyright 2020 Google LLC
   * SPDX-License-Identifier: BSD-3-Clause
   *)

@lit/reactive-element/decorators/query-assigned-elements.js:
  (**
   * @license
   * Copyright 2021 Google LLC
   * SPDX-License-Identifier: BSD-3-Clause
   *)
*/
