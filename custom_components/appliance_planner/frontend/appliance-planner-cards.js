var Lr=Object.defineProperty;var zr=Object.getOwnPropertyDescriptor;var f=(o,e,t)=>()=>{if(t)throw t[0];try{return o&&(e=o(o=0)),e}catch(r){throw t=[r],r}};var v=(o,e,t,r)=>{for(var n=r>1?void 0:r?zr(e,t):e,s=o.length-1,i;s>=0;s--)(i=o[s])&&(n=(r?i(e,t,n):i(n))||n);return r&&n&&Lr(e,t,n),n};var we,Ae,nt,xt,le,vt,b,wt,ot,st=f(()=>{we=globalThis,Ae=we.ShadowRoot&&(we.ShadyCSS===void 0||we.ShadyCSS.nativeShadow)&&"adoptedStyleSheets"in Document.prototype&&"replace"in CSSStyleSheet.prototype,nt=Symbol(),xt=new WeakMap,le=class{constructor(e,t,r){if(this._$cssResult$=!0,r!==nt)throw Error("CSSResult is not constructable. Use `unsafeCSS` or `css` instead.");this.cssText=e,this.t=t}get styleSheet(){let e=this.o,t=this.t;if(Ae&&e===void 0){let r=t!==void 0&&t.length===1;r&&(e=xt.get(t)),e===void 0&&((this.o=e=new CSSStyleSheet).replaceSync(this.cssText),r&&xt.set(t,e))}return e}toString(){return this.cssText}},vt=o=>new le(typeof o=="string"?o:o+"",void 0,nt),b=(o,...e)=>{let t=o.length===1?o[0]:e.reduce((r,n,s)=>r+(i=>{if(i._$cssResult$===!0)return i.cssText;if(typeof i=="number")return i;throw Error("Value passed to 'css' function must be a 'css' function result: "+i+". Use 'unsafeCSS' to pass non-literal values, but take care to ensure page security.")})(n)+o[s+1],o[0]);return new le(t,o,nt)},wt=(o,e)=>{if(Ae)o.adoptedStyleSheets=e.map(t=>t instanceof CSSStyleSheet?t:t.styleSheet);else for(let t of e){let r=document.createElement("style"),n=we.litNonce;n!==void 0&&r.setAttribute("nonce",n),r.textContent=t.cssText,o.appendChild(r)}},ot=Ae?o=>o:o=>o instanceof CSSStyleSheet?(e=>{let t="";for(let r of e.cssRules)t+=r.cssText;return vt(t)})(o):o});var Ir,Br,jr,Vr,Fr,qr,ke,At,Wr,Kr,de,pe,Se,kt,P,ue=f(()=>{st();st();({is:Ir,defineProperty:Br,getOwnPropertyDescriptor:jr,getOwnPropertyNames:Vr,getOwnPropertySymbols:Fr,getPrototypeOf:qr}=Object),ke=globalThis,At=ke.trustedTypes,Wr=At?At.emptyScript:"",Kr=ke.reactiveElementPolyfillSupport,de=(o,e)=>o,pe={toAttribute(o,e){switch(e){case Boolean:o=o?Wr:null;break;case Object:case Array:o=o==null?o:JSON.stringify(o)}return o},fromAttribute(o,e){let t=o;switch(e){case Boolean:t=o!==null;break;case Number:t=o===null?null:Number(o);break;case Object:case Array:try{t=JSON.parse(o)}catch{t=null}}return t}},Se=(o,e)=>!Ir(o,e),kt={attribute:!0,type:String,converter:pe,reflect:!1,useDefault:!1,hasChanged:Se};Symbol.metadata??=Symbol("metadata"),ke.litPropertyMetadata??=new WeakMap;P=class extends HTMLElement{static addInitializer(e){this._$Ei(),(this.l??=[]).push(e)}static get observedAttributes(){return this.finalize(),this._$Eh&&[...this._$Eh.keys()]}static createProperty(e,t=kt){if(t.state&&(t.attribute=!1),this._$Ei(),this.prototype.hasOwnProperty(e)&&((t=Object.create(t)).wrapped=!0),this.elementProperties.set(e,t),!t.noAccessor){let r=Symbol(),n=this.getPropertyDescriptor(e,r,t);n!==void 0&&Br(this.prototype,e,n)}}static getPropertyDescriptor(e,t,r){let{get:n,set:s}=jr(this.prototype,e)??{get(){return this[t]},set(i){this[t]=i}};return{get:n,set(i){let c=n?.call(this);s?.call(this,i),this.requestUpdate(e,c,r)},configurable:!0,enumerable:!0}}static getPropertyOptions(e){return this.elementProperties.get(e)??kt}static _$Ei(){if(this.hasOwnProperty(de("elementProperties")))return;let e=qr(this);e.finalize(),e.l!==void 0&&(this.l=[...e.l]),this.elementProperties=new Map(e.elementProperties)}static finalize(){if(this.hasOwnProperty(de("finalized")))return;if(this.finalized=!0,this._$Ei(),this.hasOwnProperty(de("properties"))){let t=this.properties,r=[...Vr(t),...Fr(t)];for(let n of r)this.createProperty(n,t[n])}let e=this[Symbol.metadata];if(e!==null){let t=litPropertyMetadata.get(e);if(t!==void 0)for(let[r,n]of t)this.elementProperties.set(r,n)}this._$Eh=new Map;for(let[t,r]of this.elementProperties){let n=this._$Eu(t,r);n!==void 0&&this._$Eh.set(n,t)}this.elementStyles=this.finalizeStyles(this.styles)}static finalizeStyles(e){let t=[];if(Array.isArray(e)){let r=new Set(e.flat(1/0).reverse());for(let n of r)t.unshift(ot(n))}else e!==void 0&&t.push(ot(e));return t}static _$Eu(e,t){let r=t.attribute;return r===!1?void 0:typeof r=="string"?r:typeof e=="string"?e.toLowerCase():void 0}constructor(){super(),this._$Ep=void 0,this.isUpdatePending=!1,this.hasUpdated=!1,this._$Em=null,this._$Ev()}_$Ev(){this._$ES=new Promise(e=>this.enableUpdating=e),this._$AL=new Map,this._$E_(),this.requestUpdate(),this.constructor.l?.forEach(e=>e(this))}addController(e){(this._$EO??=new Set).add(e),this.renderRoot!==void 0&&this.isConnected&&e.hostConnected?.()}removeController(e){this._$EO?.delete(e)}_$E_(){let e=new Map,t=this.constructor.elementProperties;for(let r of t.keys())this.hasOwnProperty(r)&&(e.set(r,this[r]),delete this[r]);e.size>0&&(this._$Ep=e)}createRenderRoot(){let e=this.shadowRoot??this.attachShadow(this.constructor.shadowRootOptions);return wt(e,this.constructor.elementStyles),e}connectedCallback(){this.renderRoot??=this.createRenderRoot(),this.enableUpdating(!0),this._$EO?.forEach(e=>e.hostConnected?.())}enableUpdating(e){}disconnectedCallback(){this._$EO?.forEach(e=>e.hostDisconnected?.())}attributeChangedCallback(e,t,r){this._$AK(e,r)}_$ET(e,t){let r=this.constructor.elementProperties.get(e),n=this.constructor._$Eu(e,r);if(n!==void 0&&r.reflect===!0){let s=(r.converter?.toAttribute!==void 0?r.converter:pe).toAttribute(t,r.type);this._$Em=e,s==null?this.removeAttribute(n):this.setAttribute(n,s),this._$Em=null}}_$AK(e,t){let r=this.constructor,n=r._$Eh.get(e);if(n!==void 0&&this._$Em!==n){let s=r.getPropertyOptions(n),i=typeof s.converter=="function"?{fromAttribute:s.converter}:s.converter?.fromAttribute!==void 0?s.converter:pe;this._$Em=n;let c=i.fromAttribute(t,s.type);this[n]=c??this._$Ej?.get(n)??c,this._$Em=null}}requestUpdate(e,t,r,n=!1,s){if(e!==void 0){let i=this.constructor;if(n===!1&&(s=this[e]),r??=i.getPropertyOptions(e),!((r.hasChanged??Se)(s,t)||r.useDefault&&r.reflect&&s===this._$Ej?.get(e)&&!this.hasAttribute(i._$Eu(e,r))))return;this.C(e,t,r)}this.isUpdatePending===!1&&(this._$ES=this._$EP())}C(e,t,{useDefault:r,reflect:n,wrapped:s},i){r&&!(this._$Ej??=new Map).has(e)&&(this._$Ej.set(e,i??t??this[e]),s!==!0||i!==void 0)||(this._$AL.has(e)||(this.hasUpdated||r||(t=void 0),this._$AL.set(e,t)),n===!0&&this._$Em!==e&&(this._$Eq??=new Set).add(e))}async _$EP(){this.isUpdatePending=!0;try{await this._$ES}catch(t){Promise.reject(t)}let e=this.scheduleUpdate();return e!=null&&await e,!this.isUpdatePending}scheduleUpdate(){return this.performUpdate()}performUpdate(){if(!this.isUpdatePending)return;if(!this.hasUpdated){if(this.renderRoot??=this.createRenderRoot(),this._$Ep){for(let[n,s]of this._$Ep)this[n]=s;this._$Ep=void 0}let r=this.constructor.elementProperties;if(r.size>0)for(let[n,s]of r){let{wrapped:i}=s,c=this[n];i!==!0||this._$AL.has(n)||c===void 0||this.C(n,void 0,s,c)}}let e=!1,t=this._$AL;try{e=this.shouldUpdate(t),e?(this.willUpdate(t),this._$EO?.forEach(r=>r.hostUpdate?.()),this.update(t)):this._$EM()}catch(r){throw e=!1,this._$EM(),r}e&&this._$AE(t)}willUpdate(e){}_$AE(e){this._$EO?.forEach(t=>t.hostUpdated?.()),this.hasUpdated||(this.hasUpdated=!0,this.firstUpdated(e)),this.updated(e)}_$EM(){this._$AL=new Map,this.isUpdatePending=!1}get updateComplete(){return this.getUpdateComplete()}getUpdateComplete(){return this._$ES}shouldUpdate(e){return!0}update(e){this._$Eq&&=this._$Eq.forEach(t=>this._$ET(t,this[t])),this._$EM()}updated(e){}firstUpdated(e){}};P.elementStyles=[],P.shadowRootOptions={mode:"open"},P[de("elementProperties")]=new Map,P[de("finalized")]=new Map,Kr?.({ReactiveElement:P}),(ke.reactiveElementVersions??=[]).push("2.1.2")});function Ut(o,e){if(!dt(o)||!o.hasOwnProperty("raw"))throw Error("invalid template strings array");return Et!==void 0?Et.createHTML(e):e}function G(o,e,t=o,r){if(e===E)return e;let n=r!==void 0?t._$Co?.[r]:t._$Cl,s=fe(e)?void 0:e._$litDirective$;return n?.constructor!==s&&(n?._$AO?.(!1),s===void 0?n=void 0:(n=new s(o),n._$AT(o,t,r)),r!==void 0?(t._$Co??=[])[r]=n:t._$Cl=n),n!==void 0&&(e=G(o,n._$AS(o,e.values),n,r)),e}var at,St,Ee,Et,ct,O,lt,Gr,K,he,fe,dt,Ht,it,me,Tt,Rt,q,Ct,Pt,Mt,pt,d,ye,Rn,E,u,Ot,W,Nt,ge,Te,te,Y,Re,Ce,Pe,Oe,Dt,Yr,Lt,re=f(()=>{at=globalThis,St=o=>o,Ee=at.trustedTypes,Et=Ee?Ee.createPolicy("lit-html",{createHTML:o=>o}):void 0,ct="$lit$",O=`lit$${Math.random().toFixed(9).slice(2)}$`,lt="?"+O,Gr=`<${lt}>`,K=document,he=()=>K.createComment(""),fe=o=>o===null||typeof o!="object"&&typeof o!="function",dt=Array.isArray,Ht=o=>dt(o)||typeof o?.[Symbol.iterator]=="function",it=`[ 	
\f\r]`,me=/<(?:(!--|\/[^a-zA-Z])|(\/?[a-zA-Z][^>\s]*)|(\/?$))/g,Tt=/-->/g,Rt=/>/g,q=RegExp(`>|${it}(?:([^\\s"'>=/]+)(${it}*=${it}*(?:[^ 	
\f\r"'\`<>=]|("|')|))|$)`,"g"),Ct=/'/g,Pt=/"/g,Mt=/^(?:script|style|textarea|title)$/i,pt=o=>(e,...t)=>({_$litType$:o,strings:e,values:t}),d=pt(1),ye=pt(2),Rn=pt(3),E=Symbol.for("lit-noChange"),u=Symbol.for("lit-nothing"),Ot=new WeakMap,W=K.createTreeWalker(K,129);Nt=(o,e)=>{let t=o.length-1,r=[],n,s=e===2?"<svg>":e===3?"<math>":"",i=me;for(let c=0;c<t;c++){let a=o[c],l,m,p=-1,y=0;for(;y<a.length&&(i.lastIndex=y,m=i.exec(a),m!==null);)y=i.lastIndex,i===me?m[1]==="!--"?i=Tt:m[1]!==void 0?i=Rt:m[2]!==void 0?(Mt.test(m[2])&&(n=RegExp("</"+m[2],"g")),i=q):m[3]!==void 0&&(i=q):i===q?m[0]===">"?(i=n??me,p=-1):m[1]===void 0?p=-2:(p=i.lastIndex-m[2].length,l=m[1],i=m[3]===void 0?q:m[3]==='"'?Pt:Ct):i===Pt||i===Ct?i=q:i===Tt||i===Rt?i=me:(i=q,n=void 0);let g=i===q&&o[c+1].startsWith("/>")?" ":"";s+=i===me?a+Gr:p>=0?(r.push(l),a.slice(0,p)+ct+a.slice(p)+O+g):a+O+(p===-2?c:g)}return[Ut(o,s+(o[t]||"<?>")+(e===2?"</svg>":e===3?"</math>":"")),r]},ge=class o{constructor({strings:e,_$litType$:t},r){let n;this.parts=[];let s=0,i=0,c=e.length-1,a=this.parts,[l,m]=Nt(e,t);if(this.el=o.createElement(l,r),W.currentNode=this.el.content,t===2||t===3){let p=this.el.content.firstChild;p.replaceWith(...p.childNodes)}for(;(n=W.nextNode())!==null&&a.length<c;){if(n.nodeType===1){if(n.hasAttributes())for(let p of n.getAttributeNames())if(p.endsWith(ct)){let y=m[i++],g=n.getAttribute(p).split(O),h=/([.?@])?(.*)/.exec(y);a.push({type:1,index:s,name:h[2],strings:g,ctor:h[1]==="."?Re:h[1]==="?"?Ce:h[1]==="@"?Pe:Y}),n.removeAttribute(p)}else p.startsWith(O)&&(a.push({type:6,index:s}),n.removeAttribute(p));if(Mt.test(n.tagName)){let p=n.textContent.split(O),y=p.length-1;if(y>0){n.textContent=Ee?Ee.emptyScript:"";for(let g=0;g<y;g++)n.append(p[g],he()),W.nextNode(),a.push({type:2,index:++s});n.append(p[y],he())}}}else if(n.nodeType===8)if(n.data===lt)a.push({type:2,index:s});else{let p=-1;for(;(p=n.data.indexOf(O,p+1))!==-1;)a.push({type:7,index:s}),p+=O.length-1}s++}}static createElement(e,t){let r=K.createElement("template");return r.innerHTML=e,r}};Te=class{constructor(e,t){this._$AV=[],this._$AN=void 0,this._$AD=e,this._$AM=t}get parentNode(){return this._$AM.parentNode}get _$AU(){return this._$AM._$AU}u(e){let{el:{content:t},parts:r}=this._$AD,n=(e?.creationScope??K).importNode(t,!0);W.currentNode=n;let s=W.nextNode(),i=0,c=0,a=r[0];for(;a!==void 0;){if(i===a.index){let l;a.type===2?l=new te(s,s.nextSibling,this,e):a.type===1?l=new a.ctor(s,a.name,a.strings,this,e):a.type===6&&(l=new Oe(s,this,e)),this._$AV.push(l),a=r[++c]}i!==a?.index&&(s=W.nextNode(),i++)}return W.currentNode=K,n}p(e){let t=0;for(let r of this._$AV)r!==void 0&&(r.strings!==void 0?(r._$AI(e,r,t),t+=r.strings.length-2):r._$AI(e[t])),t++}},te=class o{get _$AU(){return this._$AM?._$AU??this._$Cv}constructor(e,t,r,n){this.type=2,this._$AH=u,this._$AN=void 0,this._$AA=e,this._$AB=t,this._$AM=r,this.options=n,this._$Cv=n?.isConnected??!0}get parentNode(){let e=this._$AA.parentNode,t=this._$AM;return t!==void 0&&e?.nodeType===11&&(e=t.parentNode),e}get startNode(){return this._$AA}get endNode(){return this._$AB}_$AI(e,t=this){e=G(this,e,t),fe(e)?e===u||e==null||e===""?(this._$AH!==u&&this._$AR(),this._$AH=u):e!==this._$AH&&e!==E&&this._(e):e._$litType$!==void 0?this.$(e):e.nodeType!==void 0?this.T(e):Ht(e)?this.k(e):this._(e)}O(e){return this._$AA.parentNode.insertBefore(e,this._$AB)}T(e){this._$AH!==e&&(this._$AR(),this._$AH=this.O(e))}_(e){this._$AH!==u&&fe(this._$AH)?this._$AA.nextSibling.data=e:this.T(K.createTextNode(e)),this._$AH=e}$(e){let{values:t,_$litType$:r}=e,n=typeof r=="number"?this._$AC(e):(r.el===void 0&&(r.el=ge.createElement(Ut(r.h,r.h[0]),this.options)),r);if(this._$AH?._$AD===n)this._$AH.p(t);else{let s=new Te(n,this),i=s.u(this.options);s.p(t),this.T(i),this._$AH=s}}_$AC(e){let t=Ot.get(e.strings);return t===void 0&&Ot.set(e.strings,t=new ge(e)),t}k(e){dt(this._$AH)||(this._$AH=[],this._$AR());let t=this._$AH,r,n=0;for(let s of e)n===t.length?t.push(r=new o(this.O(he()),this.O(he()),this,this.options)):r=t[n],r._$AI(s),n++;n<t.length&&(this._$AR(r&&r._$AB.nextSibling,n),t.length=n)}_$AR(e=this._$AA.nextSibling,t){for(this._$AP?.(!1,!0,t);e!==this._$AB;){let r=St(e).nextSibling;St(e).remove(),e=r}}setConnected(e){this._$AM===void 0&&(this._$Cv=e,this._$AP?.(e))}},Y=class{get tagName(){return this.element.tagName}get _$AU(){return this._$AM._$AU}constructor(e,t,r,n,s){this.type=1,this._$AH=u,this._$AN=void 0,this.element=e,this.name=t,this._$AM=n,this.options=s,r.length>2||r[0]!==""||r[1]!==""?(this._$AH=Array(r.length-1).fill(new String),this.strings=r):this._$AH=u}_$AI(e,t=this,r,n){let s=this.strings,i=!1;if(s===void 0)e=G(this,e,t,0),i=!fe(e)||e!==this._$AH&&e!==E,i&&(this._$AH=e);else{let c=e,a,l;for(e=s[0],a=0;a<s.length-1;a++)l=G(this,c[r+a],t,a),l===E&&(l=this._$AH[a]),i||=!fe(l)||l!==this._$AH[a],l===u?e=u:e!==u&&(e+=(l??"")+s[a+1]),this._$AH[a]=l}i&&!n&&this.j(e)}j(e){e===u?this.element.removeAttribute(this.name):this.element.setAttribute(this.name,e??"")}},Re=class extends Y{constructor(){super(...arguments),this.type=3}j(e){this.element[this.name]=e===u?void 0:e}},Ce=class extends Y{constructor(){super(...arguments),this.type=4}j(e){this.element.toggleAttribute(this.name,!!e&&e!==u)}},Pe=class extends Y{constructor(e,t,r,n,s){super(e,t,r,n,s),this.type=5}_$AI(e,t=this){if((e=G(this,e,t,0)??u)===E)return;let r=this._$AH,n=e===u&&r!==u||e.capture!==r.capture||e.once!==r.once||e.passive!==r.passive,s=e!==u&&(r===u||n);n&&this.element.removeEventListener(this.name,this,r),s&&this.element.addEventListener(this.name,this,e),this._$AH=e}handleEvent(e){typeof this._$AH=="function"?this._$AH.call(this.options?.host??this.element,e):this._$AH.handleEvent(e)}},Oe=class{constructor(e,t,r){this.element=e,this.type=6,this._$AN=void 0,this._$AM=t,this.options=r}get _$AU(){return this._$AM._$AU}_$AI(e){G(this,e)}},Dt={M:ct,P:O,A:lt,C:1,L:Nt,R:Te,D:Ht,V:G,I:te,H:Y,N:Ce,U:Pe,B:Re,F:Oe},Yr=at.litHtmlPolyfillSupport;Yr?.(ge,te),(at.litHtmlVersions??=[]).push("3.3.3");Lt=(o,e,t)=>{let r=t?.renderBefore??e,n=r._$litPart$;if(n===void 0){let s=t?.renderBefore??null;r._$litPart$=n=new te(e.insertBefore(he(),s),s,void 0,t??{})}return n._$AI(o),n}});var ut,L,Jr,zt=f(()=>{ue();ue();re();re();ut=globalThis,L=class extends P{constructor(){super(...arguments),this.renderOptions={host:this},this._$Do=void 0}createRenderRoot(){let e=super.createRenderRoot();return this.renderOptions.renderBefore??=e.firstChild,e}update(e){let t=this.render();this.hasUpdated||(this.renderOptions.isConnected=this.isConnected),super.update(e),this._$Do=Lt(t,this.renderRoot,this.renderOptions)}connectedCallback(){super.connectedCallback(),this._$Do?.setConnected(!0)}disconnectedCallback(){super.disconnectedCallback(),this._$Do?.setConnected(!1)}render(){return E}};L._$litElement$=!0,L.finalized=!0,ut.litElementHydrateSupport?.({LitElement:L});Jr=ut.litElementPolyfillSupport;Jr?.({LitElement:L});(ut.litElementVersions??=[]).push("4.2.2")});var It=f(()=>{});var A=f(()=>{ue();re();zt();It()});async function He(o,e,t,r=!1){let[n,s]=e.split(".");return(await o.callWS({type:"call_service",domain:n,service:s,service_data:t,return_response:r})).response}async function Bt(o,e){let{translation_domain:t,translation_key:r,message:n}=e;if(!t||!r)return n;let s=await o.loadBackendTranslation("exceptions",t).catch(()=>{}),i=`component.${t}.exceptions.${r}.message`;return s?.(i,e.translation_placeholders)||n}var _,H=f(()=>{"use strict";_="appliance_planner"});var z,I,M=f(()=>{"use strict";z=o=>o.reduce((e,t)=>e+t,0),I=o=>o.run?[]:o.recommendations});function R({index:o}){let e=o%Qr+1;return`--color: var(--graph-color-${e}, var(--color-${e}, var(--primary-color)))`}function U(o){let e=Xr[o.type]??"power-plug-outline";return d`<ha-icon class="badge" icon="mdi:${e}" style=${R(o)}></ha-icon>`}function $(o,e){return d`<div class="notice line ${o}" role=${o==="error"?"alert":"status"}>
    <ha-icon icon="mdi:${Zr[o]}"></ha-icon><p class="grow">${e}</p>
  </div>`}function be(o,e,t,r="",n){return d`<button
    class="button ${r}" aria-label=${n??u} aria-disabled=${o.busy} @click=${t}
  >${e}</button>`}function x(o,e,t="",r=""){return d`<div class=${r}>
    <dt>${o}</dt><dd class="clip">${e}</dd>${t?d`<dd>${t}</dd>`:u}
  </div>`}var Xr,Zr,Qr,C=f(()=>{"use strict";A();Xr={dishwasher:"dishwasher",washing_machine:"washing-machine",dryer:"tumble-dryer",oven:"stove",microwave:"microwave",water_heater:"water-boiler",pool_pump:"pool",car:"car-electric",air_conditioner:"air-conditioner",fridge:"fridge-outline"},Zr={info:"information-outline",warning:"alert-outline",error:"alert-circle-outline"},Qr=50});var J,jt,Me,Vt=f(()=>{J={ATTRIBUTE:1,CHILD:2,PROPERTY:3,BOOLEAN_ATTRIBUTE:4,EVENT:5,ELEMENT:6},jt=o=>(...e)=>({_$litDirective$:o,values:e}),Me=class{constructor(e){}get _$AU(){return this._$AM._$AU}_$AT(e,t,r){this._$Ct=e,this._$AM=t,this._$Ci=r}_$AS(e,t){return this.update(e,t)}update(e,t){return this.render(...t)}}});var Gn,Ft,en,qt,Wt=f(()=>{re();({I:Gn}=Dt),Ft=o=>o.strings===void 0,en={},qt=(o,e=en)=>o._$AH=e});var Kt,Gt=f(()=>{re();Vt();Wt();Kt=jt(class extends Me{constructor(o){if(super(o),o.type!==J.PROPERTY&&o.type!==J.ATTRIBUTE&&o.type!==J.BOOLEAN_ATTRIBUTE)throw Error("The `live` directive is not allowed on child or event bindings");if(!Ft(o))throw Error("`live` bindings can only contain a single expression")}render(o){return o}update(o,[e]){if(e===E||e===u)return e;let t=o.element,r=o.name;if(o.type===J.PROPERTY){if(e===t[r])return E}else if(o.type===J.BOOLEAN_ATTRIBUTE){if(!!e===t.hasAttribute(r))return E}else if(o.type===J.ATTRIBUTE&&t.getAttribute(r)===e+"")return E;return qt(o),e}})});var Yt=f(()=>{Gt()});function Ue(o){let{run:e}=o,[t]=I(o),r=o.control_off?[]:[tn];return o.may_control?t?[ft(t),Jt,ht]:e?e.under_way?o.status==="planned"?[mt]:e.locked?[]:[o.control_off?mt:rn]:[...r,mt]:[Jt,...r]:[]}function B(o,e,t,r=""){let n=o.format.text(t.text),s={entity_id:e.entity_id,...t.data};return be(o,n,()=>o.act(`${_}.${t.action}`,s),r,`${n}: ${e.name}`)}function Xt(o,e,t,r){let n;return d`<label class="field">
    <span class="small secondary">${o}</span>
    <select @change=${i=>{let{value:c}=i.target;clearTimeout(n),n=window.setTimeout(()=>r(c),600)}}>
      ${e.map(([i,c])=>d`<option value=${i} .selected=${Kt(i===t)}>${c}</option>`)}
    </select>
  </label>`}function Zt(o,e,t){let r=(Math.floor(o/e)+1)*e;return Array.from({length:t/e},(n,s)=>r+s*e)}function Ne(o,e){let{format:t}=o,{ready_by_entity_id:r,ready_by:n,run:s}=e;if(!r||!e.may_control||s?.locked)return u;let i=[n,...Zt(o.now,30*6e4,24*36e5)].sort((c,a)=>t.wallClock(c).localeCompare(t.wallClock(a))).map(c=>[t.wallClock(c,"home"),t.time(c)]);return Xt(t.text("ready_by"),[...new Map(i)],t.wallClock(n,"home"),c=>o.act("time.set_value",{entity_id:r,time:c}))}function Qt(o,e,t){let{format:r}=o,{run:n,entity_id:s}=e;if(!n||n.under_way||!e.may_control)return u;let i=Zt(o.now,Math.max(t,15*6e4),36*36e5),c=n.blocks[0]?.start,a=[...new Set(c?[c,...i]:i)].sort((l,m)=>l-m).map(l=>[new Date(l).toISOString(),`${r.day(l)} ${r.time(l)}`]);return Xt(r.text("move_to"),c?a:[["","\u2013"],...a],c?new Date(c).toISOString():"",l=>l&&o.act(`${_}.move_run`,{entity_id:s,start:l}))}var Jt,tn,mt,rn,ht,ft,De=f(()=>{"use strict";A();Yt();H();M();C();Jt={text:"request",action:"request_run"},tn={text:"start_now",action:"start_now"},mt={text:"cancel",action:"cancel_run"},rn={text:"stop",action:"cancel_run"},ht={text:"dismiss",action:"cancel_run"},ft=({date:o})=>({text:"accept",action:"accept_recommendation",data:{date:o}})});function Le(o,e){let[t]=o.run?.blocks??[],[r]=I(o)[0]?.blocks??[];return t&&o.status==="planned"?e.text("starts",{time:e.when(t.start)}):t&&o.status==="running"?e.text("runs_until",{time:e.when(t.end)}):r?e.text("recommended_at",{time:e.when(r.start)}):e.status(o.status)}function er(o,e){let{run:t}=o,r=[Le(o,e)];t?.requested&&!t.locked&&r.push(e.text("ready_by_time",{time:e.when(o.ready_by)}));let n=e.money(Math.abs(t?.saving??0));return t&&n!==e.money(0)&&r.push(e.text(t.saving>0?"saves":"costs_more",{amount:n})),r.join(", ")}function oe(o,e){if(!o?.obstacle)return;let t=e.reason(o.obstacle);return o.blocks.length||o.earlier_minutes?e.text("short",{energy:e.energy(o.shortfall),reason:t}):e.text("unplanned",{reason:t})}function ze(o,e){return`${o.blocks.map(r=>e.span(r)).join(", ")} \xB7 ${e.money(o.cost)}`}var Ie=f(()=>{"use strict";M()});var j,_e=f(()=>{"use strict";A();j=b`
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
  .legend { display: flex; flex-wrap: wrap; gap: 4px 16px; list-style: none; }
  .legend li { display: flex; align-items: center; gap: 6px; }
  .legend i { width: 16px; height: 10px; border-radius: 2px; }
`});var tr=f(()=>{});function Be(o){return(e,t)=>typeof t=="object"?on(o,e,t):((r,n,s)=>{let i=n.hasOwnProperty(s);return n.constructor.createProperty(s,r),i?Object.getOwnPropertyDescriptor(n,s):void 0})(o,e,t)}var nn,on,gt=f(()=>{ue();nn={attribute:!0,type:String,converter:pe,reflect:!1,hasChanged:Se},on=(o=nn,e,t)=>{let{kind:r,metadata:n}=t,s=globalThis.litPropertyMetadata.get(n);if(s===void 0&&globalThis.litPropertyMetadata.set(n,s=new Map),r==="setter"&&((o=Object.create(o)).wrapped=!0),s.set(t.name,o),r==="accessor"){let{name:i}=t;return{set(c){let a=e.get.call(this);e.set.call(this,c),this.requestUpdate(i,a,o,!0,c)},init(c){return c!==void 0&&this.C(i,void 0,o,c),c}}}if(r==="setter"){let{name:i}=t;return function(c){let a=this[i];e.call(this,c),this.requestUpdate(i,a,o,!0,c)}}throw Error("Unsupported decorator location: "+r)}});function k(o){return Be({...o,state:!0,attribute:!1})}var rr=f(()=>{gt();});var nr=f(()=>{});var se=f(()=>{});var or=f(()=>{se();});var sr=f(()=>{se();});var ir=f(()=>{se();});var ar=f(()=>{se();});var cr=f(()=>{se();});var $e=f(()=>{tr();gt();rr();nr();or();sr();ir();ar();cr()});var yt,lr=f(()=>{yt={accept:"Accept",adopt:"Use this plan",against_current:"Against current plan",base_load:"Rest of the home",by_habit:"Recommended by habit",cancel:"Cancel run",cheapest:"Cheapest",comfort:"Comfort",control_off:"Automatic control is off, so nothing is switched.",cost:"Cost",costs_more:"costs {amount} more",current_plan:"Current plan",day_unused:"{day}: not used",day_usual:"{day}: most usual at {time}",dismiss:"Dismiss",duration:"Duration",energy:"Energy",estimated:"Estimated price",in_days:"Days of history: {days}",is_current:"This is the current plan",left:"{duration} left",likely:"You use it on {chance} of such days.",limit:"Contracted power",mean:"Mean",most_comfortable:"Most comfortable",move_to:"Move to",next:"Next",no_habits:"No hours are known yet. They are learned from runs that you start yourself.",nothing_planned:"Nothing planned",nothing_to_trade:"Request a run to see what a more comfortable time would cost.",now:"Now",offer:"Cost {cost}, comfort {comfort}",on_defaults:"No run has been seen yet, so these figures come from its settings.",one_plan:"There is nothing to trade: the cheapest plan is also the most comfortable.",open_settings:"Open settings",option_config_entry_id:"Home",option_config_entry_id_helper:"Can be left empty when there is only one.",option_entity:"Appliance",option_entity_helper:"Its status sensor.",option_not_text:"must be text",option_title:"Title",peak:"Peak",peak_is:"Peak {power}",picker_appliance:"Appliance Planner: appliance",picker_appliance_description:"One appliance: when it runs, with one big button.",picker_habits:"Appliance Planner: habits",picker_habits_description:"The hours and the power profile that were learned.",picker_plan:"Appliance Planner: plan",picker_plan_description:"Every run against the price and the contracted power.",picker_tradeoff:"Appliance Planner: cost or comfort",picker_tradeoff_description:"Pick a plan between the cheapest and the most comfortable.",power:"Power",power_of_limit:"{power} of {limit}",price:"Price",price_description:"Price: {range}. Lowest at {time}.",profile:"Power profile",progress:"Progress",provisional:"The plan rests on estimated prices, and may change when they are published.",ready_by:"Ready by",ready_by_time:"ready by {time}",recommended:"Recommended",recommended_at:"Recommended {time}",request:"Plan a run",runs:"Runs seen",runs_until:"Running until {time}",saves:"saves {amount}",saving:"Saving",searching:"Looking for plans from cheapest to most comfortable\u2026",short:"It will be {energy} short. {reason}.",so_far:"{amount} so far",solar:"Solar forecast",start_now:"Start now",starts:"Starts {time}",state_loading:"Loading\u2026",state_no_appliances:"This home has no appliances yet.",state_no_home:"Appliance Planner has no home yet.",state_not_loaded:"This home is disabled, or could not be set up.",state_several_homes:"There are several homes. Edit this card to choose what it shows.",state_unauthorized:"Your user may not see this.",state_unknown_appliance:"This card's entity belongs to no appliance of Appliance Planner. Edit the card to choose one.",state_unknown_home:"This card's home no longer exists. Edit the card to choose another.",state_unreachable:"Appliance Planner does not answer. Home Assistant may still be starting.",stop:"Stop",tap_to_plan:"Tap an appliance to plan a run",try_again:"Try again",typed_hours:"Hours that you set",unplanned:"Not planned. {reason}.",usual_hours:"Usual hours"}});var pr,dr=f(()=>{pr={accept:"Aceptar",adopt:"Usar este plan",against_current:"Frente al plan actual",base_load:"Resto de la casa",by_habit:"Recomendado por h\xE1bito",cancel:"Cancelar uso",cheapest:"M\xE1s barato",comfort:"Confort",control_off:"El control autom\xE1tico est\xE1 desactivado: no se enciende ni se apaga nada.",cost:"Coste",costs_more:"cuesta {amount} m\xE1s",current_plan:"Plan actual",day_unused:"{day}: sin uso",day_usual:"{day}: hora m\xE1s habitual, {time}",dismiss:"Descartar",duration:"Duraci\xF3n",energy:"Energ\xEDa",estimated:"Precio estimado",in_days:"D\xEDas de historial: {days}",is_current:"Este es el plan actual",left:"Queda: {duration}",likely:"Lo usas el {chance} de los d\xEDas como ese.",limit:"Potencia contratada",mean:"Media",most_comfortable:"M\xE1s c\xF3modo",move_to:"Mover a",next:"Siguiente",no_habits:"A\xFAn no se conoce ning\xFAn horario. Se aprende de los usos que inicias t\xFA.",nothing_planned:"Nada planificado",nothing_to_trade:"Pide un uso para ver cu\xE1nto costar\xEDa una hora m\xE1s c\xF3moda.",now:"Ahora",offer:"Coste {cost}, confort {comfort}",on_defaults:"A\xFAn no se ha visto ning\xFAn uso, as\xED que estas cifras salen de sus ajustes.",one_plan:"No hay nada que elegir: el plan m\xE1s barato es tambi\xE9n el m\xE1s c\xF3modo.",open_settings:"Abrir los ajustes",option_config_entry_id:"Hogar",option_config_entry_id_helper:"Puede quedar vac\xEDo si solo hay uno.",option_entity:"Aparato",option_entity_helper:"Su sensor de estado.",option_not_text:"debe ser un texto",option_title:"T\xEDtulo",peak:"Pico",peak_is:"Pico {power}",picker_appliance:"Appliance Planner: aparato",picker_appliance_description:"Un aparato: cu\xE1ndo funciona, con un bot\xF3n grande.",picker_habits:"Appliance Planner: h\xE1bitos",picker_habits_description:"Los horarios y el perfil de potencia aprendidos.",picker_plan:"Appliance Planner: plan",picker_plan_description:"Todos los usos frente al precio y la potencia contratada.",picker_tradeoff:"Appliance Planner: coste o confort",picker_tradeoff_description:"Elige un plan entre el m\xE1s barato y el m\xE1s c\xF3modo.",power:"Potencia",power_of_limit:"{power} de {limit}",price:"Precio",price_description:"Precio: {range}. M\xEDnimo: {time}.",profile:"Perfil de potencia",progress:"Progreso",provisional:"El plan se basa en precios estimados y puede cambiar cuando se publiquen.",ready_by:"Listo a las",ready_by_time:"listo antes de {time}",recommended:"Recomendado",recommended_at:"Recomendado {time}",request:"Planificar un uso",runs:"Usos vistos",runs_until:"En marcha hasta {time}",saves:"ahorra {amount}",saving:"Ahorro",searching:"Buscando planes, del m\xE1s barato al m\xE1s c\xF3modo\u2026",short:"Le faltar\xE1n {energy}. {reason}.",so_far:"{amount} acumulado",solar:"Previsi\xF3n solar",start_now:"Iniciar ahora",starts:"Empieza {time}",state_loading:"Cargando\u2026",state_no_appliances:"Este hogar a\xFAn no tiene aparatos.",state_no_home:"Appliance Planner a\xFAn no tiene ning\xFAn hogar.",state_not_loaded:"Este hogar est\xE1 desactivado o no se pudo configurar.",state_several_homes:"Hay varios hogares. Edita esta tarjeta para elegir qu\xE9 muestra.",state_unauthorized:"Tu usuario no tiene permiso para ver esto.",state_unknown_appliance:"La entidad de esta tarjeta no es de ning\xFAn aparato de Appliance Planner. Edita la tarjeta para elegir uno.",state_unknown_home:"El hogar de esta tarjeta ya no existe. Edita la tarjeta para elegir otro.",state_unreachable:"Appliance Planner no responde. Puede que Home Assistant a\xFAn est\xE9 arrancando.",stop:"Detener",tap_to_plan:"Toca un aparato para planificar un uso",try_again:"Reintentar",typed_hours:"Horario que indicaste",unplanned:"Sin planificar. {reason}.",usual_hours:"Horas habituales"}});function bt(o,e,t={}){return(cn[o.split("-")[0]??""]??yt)[e].replace(/\{(\w+)\}/g,(n,s)=>t[s]??"")}var cn,X,Ve=f(()=>{"use strict";lr();dr();cn={en:yt,es:pr};X=o=>bt(document.documentElement.lang,o)});var ln,ur,mr,dn,Fe,hr=f(()=>{"use strict";H();M();Ve();ln={comma_decimal:"en-US",decimal_comma:"de",space_comma:"fr",quote_decimal:"de-CH",none:"en-US"},ur=["monday","tuesday","wednesday","thursday","friday","saturday","sunday"],mr=Date.UTC(2024,0,1),dn=o=>new Intl.DateTimeFormat(o,{hour:"numeric"}).resolvedOptions().hour12===!0,Fe=class{constructor(e){this.hass=e;this.clocks=new Map;let{time_format:t,time_zone:r,language:n}=e.locale;this.zone=r==="server"?e.config.time_zone:void 0,this.twelveHour=t==="12"||t!=="24"&&dn(t==="system"?void 0:n)}text(e,t){return bt(this.hass.locale.language,e,t)}status(e){return this.ofStatusSensor(`state.${e}`)||e}reason(e){return this.ofStatusSensor(`state_attributes.reason.state.${e}`)||e}number(e,t={}){let{number_format:r,language:n}=this.hass.locale,s=r==="system"?void 0:ln[r]??n,i=new Intl.NumberFormat(s,{useGrouping:r!=="none",...t}),c=i.format(e);return/[1-9]/.test(c)?c:i.format(0)}money(e,t={}){let{currency:r}=this.hass.config,n={style:"currency",currency:r,currencyDisplay:"narrowSymbol"};return this.number(e,{...n,...t})}price(e){let t=Math.abs(e)<1?3:2;return this.money(e,{minimumFractionDigits:2,maximumFractionDigits:t})}power(e){return`${this.number(e/1e3,{maximumFractionDigits:e<1e4?2:1})}\xA0kW`}energy(e){return`${this.number(e,{maximumFractionDigits:e<10?2:1})}\xA0kWh`}percent(e){return this.number(e,{style:"percent"})}duration(e){let t=Math.round(e),r=t>=60?`${Math.floor(t/60)}\xA0h`:"";return`${r} ${t%60||!r?`${t%60}\xA0min`:""}`.trim()}time(e){let t=this.twelveHour?"numeric":"2-digit";return this.clock({hour:t,minute:"2-digit"}).format(e).replace(/\s/g,"\xA0")}hour(e,t=this.zone){let r=this.twelveHour?void 0:"2-digit",n=this.twelveHour?"numeric":"2-digit";return this.clock({hour:n,minute:r,timeZone:t}).format(e)}day(e){return this.clock({weekday:"short"}).format(e)}when(e){let t=Date.now();return Math.abs(e-t)<14*36e5||this.day(e)===this.day(t)?this.time(e):`${this.day(e)}\xA0${this.time(e)}`}span({start:e,end:t}){return`${this.when(e)}\u2013${this.time(t)}`}wallClock(e,t="user"){let r=t==="home"?this.hass.config.time_zone:this.zone,n={hour:"2-digit",minute:"2-digit",hourCycle:"h23"};return this.clock({...n,timeZone:r},"en-GB").format(e)}hourOfDay(e){return this.hour(mr+e*36e5,"UTC")}week(){let e=Math.max(ur.indexOf(this.hass.locale.first_weekday),0),t=this.clock({weekday:"short",timeZone:"UTC"});return ur.map((r,n)=>(e+n)%7).map(r=>({index:r,name:t.format(mr+r*24*36e5)}))}clock(e,t=this.hass.locale.language){let r=JSON.stringify([e,t]),n=this.twelveHour?"h12":"h23",s=this.clocks.get(r)??new Intl.DateTimeFormat(t,{timeZone:this.zone,hourCycle:n,...e});return this.clocks.set(r,s),s}ofStatusSensor(e){return this.hass.localize(`component.${_}.entity.sensor.status.${e}`)}}});var pn,qe,fr=f(()=>{"use strict";H();pn=3e3,qe=class{constructor(e){this.host=e;this.snapshot={state:"loading"};this.message="";this.attempt=0;this.forget=()=>{this.attempt++,this.unsubscribe=void 0,clearTimeout(this.retry)};this.open=async()=>{if(!this.connection?.connected)return;this.forget();let e=this.attempt,t=r=>{e===this.attempt&&(r.state==="loading"&&this.snapshot.state==="ready"||(this.snapshot=r,this.host.requestUpdate()))};try{let r={resubscribe:!1},n=await this.connection.subscribeMessage(t,JSON.parse(this.message),r);e===this.attempt?this.unsubscribe=n:await n()}catch(r){if(e!==this.attempt)return;let{code:n}=r;n==="unauthorized"?t({state:"unauthorized"}):n==="invalid_format"?t({state:"unknown_appliance"}):(t({state:"unreachable"}),this.retry=window.setTimeout(this.open,pn))}};e.addController(this)}follow(e,t){let r=JSON.stringify({type:`${_}/subscribe`,...t});e===this.connection&&r===this.message||(this.hostDisconnected(),this.connection=e,this.message=r,e.addEventListener("ready",this.open),e.addEventListener("disconnected",this.forget),this.open())}hostConnected(){this.host.requestUpdate()}hostDisconnected(){this.connection?.removeEventListener("ready",this.open),this.connection?.removeEventListener("disconnected",this.forget),this.connection=void 0,this.unsubscribe?.().catch(()=>{}),this.forget()}}});function V(...o){return{schema:o.map(e=>({name:e,selector:mn[e]})),computeLabel:({name:e})=>X(`option_${e}`),computeHelper:({name:e})=>e==="title"?void 0:X(`option_${e}_helper`)}}var un,mn,hn,fn,w,xe=f(()=>{"use strict";A();$e();hr();H();C();fr();Ve();un=["title","config_entry_id","entity"],mn={title:{text:{}},config_entry_id:{config_entry:{integration:_}},entity:{entity:{filter:{integration:_,domain:"sensor",device_class:"enum"}}}},hn=3e4,fn=700;w=class extends L{constructor(){super(...arguments);this.config={};this.width=0;this.busy=!1;this.subscription=new qe(this);this.resizes=new ResizeObserver(()=>requestAnimationFrame(()=>{this.width=this.clientWidth}));this.act=async(t,r)=>{if(this.busy)return!1;this.busy=!0,this.refusal=void 0;try{return await He(this.hass,t,r),!0}catch(n){return this.refusal=await this.describe(n),!1}finally{setTimeout(()=>{this.busy=!1},fn)}}}static getStubConfig(t){return{}}setConfig(t){let r=un.find(n=>typeof(t[n]??"")=="object");if(r)throw new Error(`${r}: ${X("option_not_text")}`);this.config=t}connectedCallback(){super.connectedCallback(),this.resizes.observe(this),this.clock=window.setInterval(()=>this.requestUpdate(),hn)}disconnectedCallback(){super.disconnectedCallback(),this.resizes.disconnect(),clearInterval(this.clock)}requestUpdate(...t){let[r,n]=t;r==="hass"&&n&&["locale","config","localize","connection"].every(i=>n[i]===this.hass[i])||super.requestUpdate(...t)}willUpdate(t){this.hass&&(t.has("hass")&&(this.format=new Fe(this.hass)),this.isConnected&&this.subscription.follow(this.hass.connection,{config_entry_id:this.config.config_entry_id||void 0,entity_id:this.entity||void 0,parts:this.parts}))}get entity(){}get home(){let{snapshot:t}=this.subscription;return t.state==="ready"?t.home:void 0}render(){if(!this.format)return u;let{snapshot:t}=this.subscription,r={format:this.format,now:Date.now(),busy:this.busy,act:this.act},n=t.state==="ready"&&t.home.appliances.length?this.renderHome(t.home,r):this.renderAbsence(t.state==="ready"?"no_appliances":t.state);return d`<ha-card><div class="content">
      ${this.config.title?d`<h2>${this.config.title}</h2>`:u}${n}
    </div></ha-card>`}renderRefusal(){return this.refusal?$("error",this.refusal):u}async describe(t){return await Bt(this.hass,t)??this.format.text("state_unreachable")}renderAbsence(t){let r=this.format.text(`state_${t}`);if(t==="loading")return d`<p class="secondary" role="status">${r}</p>`;let n=t==="no_home"||t==="no_appliances",s=this.hass.user?.is_admin&&(n||t==="not_loaded")?d`<a href="/config/integrations/integration/${_}">${this.format.text("open_settings")}</a>`:u;return $(n?"info":"warning",d`${r} ${s}`)}};v([Be({attribute:!1})],w.prototype,"hass",2),v([k()],w.prototype,"config",2),v([k()],w.prototype,"width",2),v([k()],w.prototype,"refusal",2),v([k()],w.prototype,"busy",2)});var ve,gr=f(()=>{"use strict";A();H();M();C();De();Ie();_e();xe();ve=class extends w{constructor(){super(...arguments);this.parts=[]}static getConfigForm(){return V("entity","title")}static getStubConfig(t){let r=Object.values(t.entities).find(({platform:n,translation_key:s})=>n===_&&s==="status");return r?{entity:r.entity_id}:{}}getCardSize(){return 4}getGridOptions(){return{columns:12,min_columns:6}}get entity(){return this.config.entity}renderHome({appliances:[t]},r){if(!t)return d``;let{format:n}=r,{run:s}=t,[i,...c]=Ue(t),a=oe(s,n),l=s?.blocks.length&&s.reason?n.reason(s.reason):"";return d`<div class="line heading">
        ${U(t)}
        <div class="grow">
          <h3>${t.name}</h3>
          <p class="small secondary">${l}</p>
        </div>
      </div>
      <p class="summary" role="status">${er(t,n)}</p>
      <div class="stack" style=${R(t)}>${s&&this.renderProgress(s,r)}</div>
      ${a?$("warning",a):u}
      ${t.control_off?$("info",n.text("control_off")):u}
      ${this.renderRefusal()}
      <div class="stack">
        ${i?B(r,t,i,"loud big"):u}
        <div class="line wrap others">
          ${Ne(r,t)}
          ${c.map(m=>B(r,t,m))}
        </div>
      </div>`}renderProgress(t,{format:r,now:n}){if(!t.under_way&&!t.earlier_minutes)return u;let s=t.blocks.map(({start:l,end:m})=>Math.max(Math.min(n,m)-l,0)),i=Math.min(t.earlier_minutes+z(s)/6e4,t.minutes),c=r.text("left",{duration:r.duration(t.minutes-i)}),a=Math.round(i/t.minutes*100);return d`<div
        class="progress" role="progressbar" aria-label=${r.text("progress")}
        aria-valuenow=${a} aria-valuetext=${c}
      ><i style="width: ${a}%"></i></div>
      <p class="line small secondary">
        <span class="grow">${r.percent(a/100)}</span>${c}
      </p>`}};ve.styles=[j,b`
      .heading { gap: 12px; }
      .heading .badge { padding: 8px; --mdc-icon-size: 24px; }
      h3 { font-size: var(--ha-font-size-l, 16px); line-height: 1.3; }
      .summary { font-size: var(--ha-font-size-xl, 20px); line-height: 1.3; }
      .stack:not(:has(* > *, button)) { display: none; }
      .big { min-height: 56px; font-size: var(--ha-font-size-l, 16px); }
      .others { align-items: end; justify-content: end; }
      .progress {
        height: 12px;
        overflow: hidden;
        border-radius: 6px;
        background: color-mix(in srgb, var(--color) 20%, transparent);
      }
      .progress i { display: block; height: 100%; min-width: 12px; border-radius: 6px; background: var(--color); }
      @container (max-width: 220px) { .summary { font-size: inherit; } }
    `]});var _t,yr,Z,We,Ke=f(()=>{"use strict";A();_t=100,yr=3,Z=class{constructor(e,t,r){this.steps=e;this.low=t;this.high=r}line(e,t){let r=e.map((n,s)=>n===void 0?"":`${e[s-1]===void 0?`M${s} `:"V"}${this.y(n)}H${s+1}`);return ye`<path class="stroke ${t}" d=${r.join("")} />`}area(e,t,r=[],n=""){let s=e.map((a,l)=>`V${this.y(a)}H${l+1}`),i=e.map((a,l)=>`V${this.y(r[l]??0)}H${l}`).reverse(),c=`M0 ${this.y(r[0]??0)}${s.join("")}${i.join("")}Z`;return ye`<path class="fill ${t}" style=${n} d=${c} />`}render(e,t){return d`<svg
      class="plot" viewBox="0 0 ${this.steps} ${_t}" preserveAspectRatio="none"
      role="img" aria-label=${e}
    >${t}</svg>`}y(e){let t=(e-this.low)/(this.high-this.low||1);return(_t-yr-t*(_t-2*yr)).toFixed(1)}},We=b`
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
`});var gn,ie,br=f(()=>{"use strict";A();$e();C();Ke();_e();xe();gn=[0,6,12,18],ie=class extends w{constructor(){super(...arguments);this.parts=["habits"]}static getConfigForm(){return V("title","entity","config_entry_id")}getCardSize(){return 9}getGridOptions(){return{columns:12,min_columns:9}}get entity(){return this.config.entity}renderHome({appliances:t},{format:r}){let n=t.find(({entity_id:c})=>c===this.shown)??t[0],s=n?.habits;if(!n||!s)return d``;let i=r.number(Math.round(s.history_days));return d`<div class="line">
        ${U(n)}${this.renderChoice(t,n,r)}
      </div>
      <dl class="figures">
        ${x(r.text("runs"),r.number(s.cycles),r.text("in_days",{days:i}))}
        ${x(r.text("duration"),r.duration(s.duration_minutes))}
        ${x(r.text("energy"),r.energy(s.energy))}
      </dl>
      ${s.on_defaults?$("info",r.text("on_defaults")):u}
      <div class="panels" style=${R(n)}>
        <section class="stack">
          <h3>${r.text(s.hours_are_typed?"typed_hours":"usual_hours")}</h3>
          ${this.renderWeek(s.week??[],r)}
        </section>
        <section class="stack">${this.renderProfile(s,r)}</section>
      </div>`}renderChoice(t,r,n){if(t.length===1)return d`<h3 class="grow">${r.name}</h3>`;let s=i=>{this.shown=i.target.value};return d`<select aria-label=${n.text("option_entity")} @change=${s}>
      ${t.map(i=>d`<option value=${i.entity_id} .selected=${i===r}>${i.name}</option>`)}
    </select>`}renderWeek(t,r){let n=Math.max(...t.flat(),0);if(!n)return d`<p class="secondary">${r.text("no_habits")}</p>`;let s=r.week().map(({index:i,name:c})=>{let a=t[i]??[],l=Math.max(...a),m=r.hourOfDay(a.indexOf(l)),p=r.text(l?"day_usual":"day_unused",{day:c,time:m}),y=a.map((g,h)=>d`<i
          title="${c} ${r.hourOfDay(h)} · ${r.percent(g/n)}"
          style="--share: ${(g/n).toFixed(2)}"
        ></i>`);return d`<span aria-hidden="true">${c}</span>
        <div class="hours" role="img" aria-label=${p}>${y}</div>`});return d`<div class="week small secondary">
      ${s}
      <div class="hour-names" aria-hidden="true">
        ${gn.map(i=>d`<span>${r.hourOfDay(i)}</span>`)}
      </div>
    </div>`}renderProfile({profile:t,peak_power:r,planned_minutes:n},s){let i=new Z(n/t.step_minutes,0,r),c=s.text("peak_is",{power:s.power(r)}),a=s.duration(n),l=[i.area(t.mean,"mean"),i.line(t.peak,"")];return d`<div class="line">
        <h3 class="grow">${s.text("profile")}</h3><span class="small secondary">${c}</span>
      </div>
      <div class="profile">${i.render(`${s.text("profile")}: ${c}, ${a}`,l)}</div>
      <div class="line ends small secondary" aria-hidden="true">
        <span>${s.duration(0)}</span>
        <ul class="legend">
          <li><i class="fill mean"></i>${s.text("mean")}</li>
          <li><i class="stroke"></i>${s.text("peak")}</li>
        </ul>
        <span>${a}</span>
      </div>`}};ie.styles=[j,We,b`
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
      .mean { opacity: 0.4; }
      .ends { justify-content: space-between; }
    `],v([k()],ie.prototype,"shown",2)});var _r,$r,yn,bn,ae,Q,Ge,Ye=f(()=>{"use strict";A();M();_r=46,$r=184,yn=600,bn=34,ae=class{constructor(e,t,r,n=0){this.timeline=e;this.view=t;this.ticks=[];this.start=e.start,this.end=Math.max(e.start+e.step*e.prices.length,n),this.isWide=r>=yn;let i=Math.max(r-bn-(this.isWide?$r:0),100)*36e5/(this.end-this.start),c=[1,2,3,4,6,12].find(a=>a*i>=_r)??24;for(let a=this.start;a<this.end;a+=15*6e4){let[l,m]=t.format.wallClock(a).split(":").map(Number),p=Math.min(a-this.start,this.end-a)/36e5*i;!m&&!(Number(l)%c)&&p>_r/3&&this.ticks.push(a)}}at(e){return Math.min(Math.max((e-this.start)/(this.end-this.start),0),1)*100}place({start:e,end:t}){return`left: ${this.at(e)}%; width: ${this.at(t)-this.at(e)}%`}renderScale(){let{format:e}=this.view,t=r=>e.wallClock(r)==="00:00"?d`<b>${e.day(r)}</b>`:e.hour(r);return d`<div class="row scale small secondary" aria-hidden="true">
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
    </div>`}},Q=(o,e,t)=>d`${t}<span class="words">
    <span class="name clip" title=${o}>${o}</span>
    <span class="small secondary detail">${e}</span>
  </span>`,Ge=b`
  .chart { display: grid; grid-template-columns: minmax(0, 1fr); gap: 6px; }
  .row { display: grid; grid-template-columns: minmax(0, 1fr); gap: 2px 12px; align-items: center; }
  .wide .row { grid-template-columns: ${$r-12}px minmax(0, 1fr); }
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
`});function xr(o,e,t,r){let{format:n}=o,{run:s}=e,[i]=I(e),c=[s?.blocks.map(l=>n.span(l)).join(", "),s?.reason&&s.blocks.length?`${n.reason(s.reason)}.`:"",oe(s,n),i&&ze(i,n),i&&n.text("likely",{chance:n.percent(i.chance)}),e.control_off?n.text("control_off"):""],a=s?.blocks.length&&d`<dl class="figures">
      ${x(n.text("cost"),n.money(s.cost))}
      ${x(n.text("saving"),n.money(s.saving))}
      ${x(n.text("energy"),n.energy(s.energy))}
    </dl>`;return d`<section class="details stack" aria-label=${e.name}>
    <div class="grow">
      <h3>${e.name}</h3>
      ${c.filter(Boolean).map(l=>d`<p>${l}</p>`)}
    </div>
    ${a||u}
    <div class="line wrap pickers">
      ${Ne(o,e)}${Qt(o,e,t)}
    </div>
    ${r}
    <div class="line wrap">
      ${Ue(e).map((l,m)=>B(o,e,l,m?"":"loud"))}
    </div>
  </section>`}var vr,wr=f(()=>{"use strict";A();M();C();De();Ie();vr=b`
  .details { padding: 12px; border: 1px solid var(--divider-color); border-radius: var(--radius); }
  .details .line:not(:has(*)) { display: none; }
  .pickers { max-width: 400px; }
`});function Xe(o,e){let t=e.lane?.preference??[],r=Math.max(...t,0);if(!r)return u;let{start:n,step:s}=o.timeline,i=t.map((a,l)=>{let m=Math.round(a/r*_n),p=o.at(n+(l+.5)*s).toFixed(1);return`color-mix(in srgb, var(--color) ${m}%, transparent) ${p}%`}),c=`${R(e)}; background: linear-gradient(90deg, ${i.join()})`;return d`<div class="shading" style=${c}></div>`}var _n,Je,Ze,Qe,$t=f(()=>{"use strict";A();C();_n=30,Je=({lane:o})=>!!o?.preference.some(Boolean);Ze=(o,e,t)=>`${R(e)}; ${o.place(t)}`,Qe=b`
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
  /* A finger is wider than a short run. */
  button.block::before { content: ""; position: absolute; inset: -8px -10px; }
  .legend .usual { background: linear-gradient(90deg, transparent, var(--color), transparent); opacity: 0.5; }
`});function Ar(o,e){let{start:t,step:r,prices:n}=o.timeline,s=a=>{let l=a.offsetX/a.currentTarget.clientWidth;e.moveTo(Math.min(Math.max(Math.floor(l*n.length),0),n.length-1))},i=a=>a.pointerType==="mouse"&&e.moveTo(),c=o.at(t+((e.step??0)+.5)*r);return d`${e.step===void 0?u:d`<i class="tick cursor" style="left: ${c}%"></i>`}
    <div class="probe" @pointerdown=${s} @pointermove=${s} @pointerleave=${i}></div>`}function kr(o,e,t,r){return`${e.format.time(o.start+t*o.timeline.step)} \xB7 ${r}`}function Sr(o,e,t){let{format:r}=e,{prices:n,estimated:s}=o.timeline,[i,c]=[Math.min(...n),Math.max(...n)],a=new Z(n.length,Math.min(i,0),Math.max(c,0)),l=D=>n.map((ce,rt)=>s[rt]===D?ce:void 0),p=`${[...new Set([r.price(i),r.price(c)])].join(" \u2013 ")}/kWh`,y=o.start+n.indexOf(i)*o.timeline.step,g=r.text("price_description",{range:p,time:r.when(y)}),{step:h}=t,T=h===void 0?p:kr(o,e,h,`${r.price(n[h]??0)}/kWh`),S=a.render(g,[a.area(l(!1).map(D=>D??0),"price pale"),a.line(n.map(()=>0),"base thin"),a.line(l(!1),"price"),a.line(l(!0),"price dotted")]);return o.renderRow(d`<div class="label">${Q(r.text("price"),T,u)}</div>`,d`${S}${Ar(o,t)}`,"tall")}function Er(o,e,t,r){let{format:n}=e,{base:s,limit:i,solar:c}=o.timeline,a=s,l=r.map(S=>{let D=a;return a=D.map((ce,rt)=>ce+(S.lane?.power[rt]??0)),{appliance:S,floor:D,top:a}}),m=new Z(s.length,0,Math.max(...a,...i,...c)*1.15),p=S=>n.text("power_of_limit",{power:n.power(a[S]??0),limit:n.power(i[S]??0)}),y=n.text("peak_is",{power:p(a.indexOf(Math.max(...a)))}),{step:g}=t,h=g===void 0?y:kr(o,e,g,p(g)),T=m.render(`${n.text("power")}: ${y}`,[m.area(c,"solar pale"),m.area(s,"base"),...l.map(({appliance:S,floor:D,top:ce})=>m.area(ce,"",D,R(S))),m.line(c.map(S=>S||void 0),"solar"),m.line(i,"limit dashed")]);return o.renderRow(d`<div class="label">${Q(n.text("power"),h,u)}</div>`,d`${T}${Ar(o,t)}`,"tall")}var Tr,Rr=f(()=>{"use strict";A();Ye();C();Ke();Tr=b`
  .price { --color: var(--primary-color); }
  .base { --color: color-mix(in srgb, var(--secondary-text-color) 45%, transparent); }
  .limit { --color: var(--error-color, #db4437); }
  .solar { --color: var(--energy-solar-color, #ff9800); }
  .probe { position: absolute; inset: 0; touch-action: pan-y; }
  .tick.cursor { border-color: var(--secondary-text-color); }
`});var ee,Cr=f(()=>{"use strict";A();$e();M();Ye();C();De();wr();$t();Ke();Ie();Rr();_e();xe();ee=class extends w{constructor(){super(...arguments);this.parts=["timeline"]}static getConfigForm(){return V("title","config_entry_id")}getCardSize(){return 6+(this.home?.appliances.length??4)}getGridOptions(){return{columns:"full",min_columns:9}}renderHome(t,r){if(!t.timeline)return d``;let n=new ae(t.timeline,r,this.width),s={step:this.pointedStep,moveTo:i=>{this.pointedStep=i}};return d`${this.renderHeadline(t,r)} ${this.renderNotices(t,r)}
      <div class="chart ${n.isWide?"wide":""}" @keydown=${this.closeOnEscape}>
        ${n.renderScale()} ${Sr(n,r,s)}
        ${t.appliances.map(i=>this.renderLane(t,i,n,r))}
        ${Er(n,r,s,t.appliances)} ${n.renderScale()}
      </div>
      ${this.renderLegend(t,n,r)} ${this.renderRecommendations(t,r)}
      ${this.opened?u:this.renderRefusal()}`}renderHeadline(t,{format:r,now:n}){let s=t.appliances.flatMap(({run:p})=>p??[]),i=t.appliances.flatMap(p=>p.run?.blocks.map(y=>({appliance:p,block:y}))??[]).sort((p,y)=>p.block.start-y.block.start),c=i.find(({block:p})=>p.start>n),a=c??i[0],l=a?.appliance.name??r.text("nothing_planned"),m=c?r.text("starts",{time:r.when(c.block.start)}):a&&Le(a.appliance,r);return d`<dl class="figures headline">
      ${x(r.text(a&&!c?"now":"next"),l,m??r.text("tap_to_plan"),"next")}
      ${x(r.text("cost"),r.money(z(s.map(p=>p.cost))),r.energy(z(s.map(p=>p.energy))))}
      ${x(r.text("saving"),r.money(z(s.map(p=>p.saving))),r.text("so_far",{amount:r.money(t.savings??0)}))}
    </dl>`}renderNotices(t,{format:r}){return d`${t.appliances.map(({name:n,run:s})=>{let i=oe(s,r);return i?$("warning",d`<span class="name">${n}</span>: ${i}`):u})}
    ${t.automatic?u:$("info",r.text("control_off"))}
    ${t.provisional?$("info",r.text("provisional")):u}`}renderLane(t,r,n,s){let{format:i,now:c}=s,a=this.opened===r.entity_id,l=()=>{this.opened=a?void 0:r.entity_id,this.refusal=void 0},m=(h,T,S)=>d`<button
        class="block ${T}" style=${Ze(n,r,h)} tabindex="-1"
        title=${i.span(h)} aria-label="${r.name}, ${S}, ${i.span(h)}"
        @click=${l}
      ></button>`,p=r.run?.blocks.map(h=>r.status==="running"&&h.start<=c?m(h,"running",i.status("running")):m(h,"",i.status("planned"))),y=r.recommendations.flatMap(({blocks:h})=>h).map(h=>m(h,"outlined",i.text("recommended"))),g=d`<button class="label" aria-expanded=${a} @click=${l}>
      ${Q(r.name,Le(r,i),U(r))}
    </button>`;return d`${n.renderRow(g,d`${Xe(n,r)}${y}${p}`)}
      ${a?xr(s,r,t.slot,this.renderRefusal()):u}`}renderLegend({appliances:t},{timeline:r},{format:n}){let s=[[!0,"now","now"],[r.estimated.includes(!0),"stroke price dotted","estimated"],[t.some(Je),"usual","usual_hours"],[t.some(i=>i.recommendations.length),"outlined","recommended"],[r.base.some(Boolean),"fill base","base_load"],[r.solar.some(Boolean),"stroke solar","solar"],[!0,"stroke limit dashed","limit"]];return d`<ul class="legend small secondary" aria-hidden="true">
      ${s.filter(([i])=>i).map(([,i,c])=>d`<li><i class=${i}></i>${n.text(c)}</li>`)}
    </ul>`}renderRecommendations(t,r){let n=t.appliances.flatMap(s=>I(s).map((i,c)=>d`<li class="line wrap">
          ${U(s)}
          <div class="grow advice">
            <p class="name clip" title=${s.name}>${s.name}</p>
            <p class="small secondary">${ze(i,r.format)}</p>
          </div>
          ${s.may_control?d`<div class="line">
                  ${c?u:B(r,s,ht)}
                  ${B(r,s,ft(i),"filled")}
                </div>`:u}
        </li>`));return n.length?d`<h3>${r.format.text("by_habit")}</h3><ul class="stack recommendations">${n}</ul>`:u}closeOnEscape(t){t.key==="Escape"&&(this.renderRoot.querySelector("[aria-expanded=true]")?.focus(),this.opened=void 0)}};ee.styles=[j,Ge,We,Tr,Qe,vr,b`
      .headline .next { flex: 1 1 110px; }
      .legend { --color: var(--secondary-text-color); }
      .recommendations li { justify-content: end; }
      .advice { flex-basis: 150px; }
    `],v([k()],ee.prototype,"opened",2),v([k()],ee.prototype,"pointedStep",2)});function tt({id:o,appliances:e,timeline:t}){let r=e.map(({name:s,run:i,ready_by:c})=>i&&[s,i.under_way,i.minutes,c]),n=t?.prices.slice(0,24*36e5/t.step);return JSON.stringify([o,r,t?.start,n])}function Pr(o,e,t){let r=tt(e),n=et.get(e.id);if(n?.basis===r&&!t)return n.offers;let s=()=>et.get(e.id)?.basis===r,i=Promise.allSettled([n?.offers]).then(()=>s()?$n(o,e):[]);return et.set(e.id,{basis:r,offers:i}),i.catch(()=>s()&&et.delete(e.id)),i}async function $n(o,e){let t={config_entry_id:e.id},{plans:r}=await He(o,`${_}.get_tradeoffs`,t,!0);return r.map(({id:n,cost:s,penalty:i,comfort:c,runs:a})=>({id:n,cost:s+i,comfort:c,blocks:a.map(({appliance:l,start:m,end:p})=>({appliance:l,start:Date.parse(m),end:Date.parse(p)}))}))}function Or(o,e,t){let r=n=>n.flatMap(({start:s})=>s>t?s:[]);return e.appliances.every(({name:n,run:s})=>{let i=o.blocks.filter(({appliance:c})=>c===n);return`${r(i)}`==`${r(s?.blocks??[])}`})}var et,Hr=f(()=>{"use strict";H();et=new Map});var Mr,Ur,F,Nr=f(()=>{"use strict";A();$e();Hr();H();M();Ye();C();$t();_e();xe();Mr=b`width: 20px; height: 20px; border: 0; border-radius: 50%; background: var(--primary-color);`,Ur=o=>o.appliances.some(({run:e})=>e&&!e.locked),F=class extends w{constructor(){super(...arguments);this.parts=["timeline"]}static getConfigForm(){return V("title","config_entry_id")}getCardSize(){return 9}getGridOptions(){return{columns:12,min_columns:9}}updated(){let{home:t}=this;!t||tt(t)===this.basis||(this.basis=tt(t),Ur(t)?this.load(t,!1):this.place=void 0)}async load(t,r){let{basis:n}=this;this.offers=this.picked=this.failure=void 0;try{let s=await Pr(this.hass,t,r);if(n!==this.basis)return;this.offers=s,this.place!==void 0&&(this.picked=s[Math.round(this.place*(s.length-1))])}catch(s){n===this.basis&&(this.failure=await this.describe(s))}}renderHome(t,r){let{format:n}=r,{offers:s,failure:i}=this;if(!Ur(t))return $("info",n.text("nothing_to_trade"));if(i)return d`${$("error",i)}
        ${be(r,n.text("try_again"),()=>this.load(t,!0),"filled")}`;let c=s?.find(g=>Or(g,t,r.now)),a=this.picked??c??s?.[0];if(!s||!a)return d`${this.renderRefusal()}
        <p class="searching secondary" role="status">${n.text("searching")}</p>`;let l=a.cost-z(t.appliances.map(({run:g})=>g?.cost??0)),m=n.money(l,{signDisplay:"exceptZero"}),p=async()=>{let g={config_entry_id:t.id,plan_id:a.id};r.busy||(await r.act(`${_}.adopt_plan`,g)?this.place=void 0:this.load(t,!0))},y=t.appliances.some(g=>g.may_control);return d`<dl class="figures">
        ${x(n.text("cost"),n.money(a.cost))}
        ${x(n.text("against_current"),m)}
        ${x(n.text("comfort"),n.percent(this.comfortOf(a)))}
      </dl>
      ${s.length>1?this.renderFront(s,a,c,r):$("info",n.text("one_plan"))}
      ${this.renderPreview(t,a,a===c,r)} ${this.renderRefusal()}
      ${a===c?d`<p class="line in-use" role="status">
              <ha-icon icon="mdi:check"></ha-icon>${n.text("is_current")}
            </p>`:y?be(r,n.text("adopt"),p,"loud"):u}`}comfortOf({comfort:t}){let r=Math.max(...(this.offers??[]).map(n=>n.comfort));return r>0?t/r:1}renderFront(t,r,n,s){let{format:i}=s,[c=r,a=r]=[t[0],t.at(-1)],l=(h,T)=>(h[T]-c[T])/(a[T]-c[T]||1)*100,m=t.map(h=>`${l(h,"cost")},${100-l(h,"comfort")}`).join(" "),p=h=>i.text("offer",{cost:i.money(h.cost),comfort:i.percent(this.comfortOf(h))}),y=h=>{this.picked=h,this.place=h&&h!==n?t.indexOf(h)/(t.length-1):void 0},g=t.map(h=>d`<button
        class="dot ${h===n?"current":""}" tabindex="-1" title=${p(h)}
        style="left: ${l(h,"cost")}%; bottom: ${l(h,"comfort")}%"
        aria-label=${p(h)} aria-pressed=${h===r} @click=${()=>y(h)}
      ></button>`);return d`<div class="front small secondary">
        <div class="comforts" aria-hidden="true">
          <span>${i.percent(1)}</span><span>${i.percent(this.comfortOf(c))}</span>
        </div>
        <div class="frame"><div class="points">
          <svg viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true">
            ${ye`<polyline points=${m} />`}
          </svg>
          ${g}
        </div></div>
        <div class="ends" aria-hidden="true">
          <span>${i.money(c.cost)}</span><span>${i.money(a.cost)}</span>
        </div>
      </div>
      <div>
        <input
          type="range" max=${t.length-1} .value=${`${t.indexOf(r)}`}
          aria-label=${i.text("picker_tradeoff")} aria-valuetext=${p(r)}
          @input=${h=>y(t[h.target.valueAsNumber])}
        />
        <div class="ends small secondary" aria-hidden="true">
          <span>${i.text("cheapest")}</span><span>${i.text("most_comfortable")}</span>
        </div>
      </div>`}renderPreview(t,r,n,s){if(!t.timeline)return u;let i=(this.offers??[]).flatMap(({blocks:l})=>l.map(({end:m})=>m)),c=new ae(t.timeline,s,this.width,Math.max(...i)),a=t.appliances.filter(({run:l})=>l).map(l=>{let m=r.blocks.filter(g=>g.appliance===l.name),p=n?[]:l.run?.blocks??[],y=m[0]&&!l.run?.under_way?s.format.text("starts",{time:s.format.when(m[0].start)}):s.format.status(m[0]?l.status:"unplanned");return c.renderRow(d`<div class="label">${Q(l.name,y,U(l))}</div>`,d`${Xe(c,l)}
            ${m.map(g=>d`<i class="block" style=${Ze(c,l,g)}></i>`)}
            ${p.map(g=>d`<i class="block present" style=${c.place(g)}></i>`)}`)});return d`<div class="chart ${c.isWide?"wide":""}">${a}${c.renderScale()}</div>
      <ul class="legend small secondary" aria-hidden="true">
        ${t.appliances.some(Je)?d`<li><i class="usual"></i>${s.format.text("usual_hours")}</li>`:u}
        ${n?u:d`<li><i class="present"></i>${s.format.text("current_plan")}</li>`}
      </ul>`}};F.styles=[j,Ge,Qe,b`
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
      ::-webkit-slider-thumb { appearance: none; ${Mr} }
      ::-moz-range-thumb { ${Mr} }
      .block.present { top: auto; bottom: -2px; }
      .block.present, .legend i.present { height: 3px; background: var(--primary-text-color); }
      .legend { --color: var(--secondary-text-color); }
      .in-use { justify-content: center; min-height: 40px; }
      .in-use ha-icon { color: var(--success-color); }
    `],v([k()],F.prototype,"offers",2),v([k()],F.prototype,"picked",2),v([k()],F.prototype,"failure",2)});var wn={};var xn,vn,Dr=f(()=>{"use strict";gr();br();Cr();Nr();H();Ve();xn=[["appliance-planner-card",ee,"plan"],["appliance-planner-appliance-card",ve,"appliance"],["appliance-planner-tradeoff-card",F,"tradeoff"],["appliance-planner-habits-card",ie,"habits"]],vn={plan:["plan","tradeoff"],status:["appliance","habits"]};window.customCards??=[];for(let[o,e,t]of xn)customElements.get(o)||(customElements.define(o,e),window.customCards.push({type:o,preview:!0,getEntitySuggestion(r,n){let{platform:s,translation_key:i=""}=r.entities[n]??{};return s!==_||!vn[i]?.includes(t)?null:{config:{type:`custom:${o}`,...i==="status"&&{entity:n}}}},get name(){return X(`picker_${t}`)},get description(){return X(`picker_${t}_description`)}}))});customElements.whenDefined("home-assistant").then(()=>Promise.resolve().then(()=>(Dr(),wn)));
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
