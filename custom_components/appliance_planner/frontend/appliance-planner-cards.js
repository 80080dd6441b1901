var gr=Object.defineProperty;var yr=Object.getOwnPropertyDescriptor;var f=(o,e,t)=>()=>{if(t)throw t[0];try{return o&&(e=o(o=0)),e}catch(n){throw t=[n],n}};var A=(o,e,t,n)=>{for(var r=n>1?void 0:n?yr(e,t):e,s=o.length-1,i;s>=0;s--)(i=o[s])&&(r=(n?i(e,t,r):i(r))||r);return n&&r&&gr(e,t,r),r};var Ue,Le,bt,qt,ye,Wt,b,Kt,xt,$t=f(()=>{Ue=globalThis,Le=Ue.ShadowRoot&&(Ue.ShadyCSS===void 0||Ue.ShadyCSS.nativeShadow)&&"adoptedStyleSheets"in Document.prototype&&"replace"in CSSStyleSheet.prototype,bt=Symbol(),qt=new WeakMap,ye=class{constructor(e,t,n){if(this._$cssResult$=!0,n!==bt)throw Error("CSSResult is not constructable. Use `unsafeCSS` or `css` instead.");this.cssText=e,this.t=t}get styleSheet(){let e=this.o,t=this.t;if(Le&&e===void 0){let n=t!==void 0&&t.length===1;n&&(e=qt.get(t)),e===void 0&&((this.o=e=new CSSStyleSheet).replaceSync(this.cssText),n&&qt.set(t,e))}return e}toString(){return this.cssText}},Wt=o=>new ye(typeof o=="string"?o:o+"",void 0,bt),b=(o,...e)=>{let t=o.length===1?o[0]:e.reduce((n,r,s)=>n+(i=>{if(i._$cssResult$===!0)return i.cssText;if(typeof i=="number")return i;throw Error("Value passed to 'css' function must be a 'css' function result: "+i+". Use 'unsafeCSS' to pass non-literal values, but take care to ensure page security.")})(r)+o[s+1],o[0]);return new ye(t,o,bt)},Kt=(o,e)=>{if(Le)o.adoptedStyleSheets=e.map(t=>t instanceof CSSStyleSheet?t:t.styleSheet);else for(let t of e){let n=document.createElement("style"),r=Ue.litNonce;r!==void 0&&n.setAttribute("nonce",r),n.textContent=t.cssText,o.appendChild(n)}},xt=Le?o=>o:o=>o instanceof CSSStyleSheet?(e=>{let t="";for(let n of e.cssRules)t+=n.cssText;return Wt(t)})(o):o});var _r,br,xr,$r,vr,wr,De,Gt,kr,Ar,_e,be,Be,Yt,U,xe=f(()=>{$t();$t();({is:_r,defineProperty:br,getOwnPropertyDescriptor:xr,getOwnPropertyNames:$r,getOwnPropertySymbols:vr,getPrototypeOf:wr}=Object),De=globalThis,Gt=De.trustedTypes,kr=Gt?Gt.emptyScript:"",Ar=De.reactiveElementPolyfillSupport,_e=(o,e)=>o,be={toAttribute(o,e){switch(e){case Boolean:o=o?kr:null;break;case Object:case Array:o=o==null?o:JSON.stringify(o)}return o},fromAttribute(o,e){let t=o;switch(e){case Boolean:t=o!==null;break;case Number:t=o===null?null:Number(o);break;case Object:case Array:try{t=JSON.parse(o)}catch{t=null}}return t}},Be=(o,e)=>!_r(o,e),Yt={attribute:!0,type:String,converter:be,reflect:!1,useDefault:!1,hasChanged:Be};Symbol.metadata??=Symbol("metadata"),De.litPropertyMetadata??=new WeakMap;U=class extends HTMLElement{static addInitializer(e){this._$Ei(),(this.l??=[]).push(e)}static get observedAttributes(){return this.finalize(),this._$Eh&&[...this._$Eh.keys()]}static createProperty(e,t=Yt){if(t.state&&(t.attribute=!1),this._$Ei(),this.prototype.hasOwnProperty(e)&&((t=Object.create(t)).wrapped=!0),this.elementProperties.set(e,t),!t.noAccessor){let n=Symbol(),r=this.getPropertyDescriptor(e,n,t);r!==void 0&&br(this.prototype,e,r)}}static getPropertyDescriptor(e,t,n){let{get:r,set:s}=xr(this.prototype,e)??{get(){return this[t]},set(i){this[t]=i}};return{get:r,set(i){let l=r?.call(this);s?.call(this,i),this.requestUpdate(e,l,n)},configurable:!0,enumerable:!0}}static getPropertyOptions(e){return this.elementProperties.get(e)??Yt}static _$Ei(){if(this.hasOwnProperty(_e("elementProperties")))return;let e=wr(this);e.finalize(),e.l!==void 0&&(this.l=[...e.l]),this.elementProperties=new Map(e.elementProperties)}static finalize(){if(this.hasOwnProperty(_e("finalized")))return;if(this.finalized=!0,this._$Ei(),this.hasOwnProperty(_e("properties"))){let t=this.properties,n=[...$r(t),...vr(t)];for(let r of n)this.createProperty(r,t[r])}let e=this[Symbol.metadata];if(e!==null){let t=litPropertyMetadata.get(e);if(t!==void 0)for(let[n,r]of t)this.elementProperties.set(n,r)}this._$Eh=new Map;for(let[t,n]of this.elementProperties){let r=this._$Eu(t,n);r!==void 0&&this._$Eh.set(r,t)}this.elementStyles=this.finalizeStyles(this.styles)}static finalizeStyles(e){let t=[];if(Array.isArray(e)){let n=new Set(e.flat(1/0).reverse());for(let r of n)t.unshift(xt(r))}else e!==void 0&&t.push(xt(e));return t}static _$Eu(e,t){let n=t.attribute;return n===!1?void 0:typeof n=="string"?n:typeof e=="string"?e.toLowerCase():void 0}constructor(){super(),this._$Ep=void 0,this.isUpdatePending=!1,this.hasUpdated=!1,this._$Em=null,this._$Ev()}_$Ev(){this._$ES=new Promise(e=>this.enableUpdating=e),this._$AL=new Map,this._$E_(),this.requestUpdate(),this.constructor.l?.forEach(e=>e(this))}addController(e){(this._$EO??=new Set).add(e),this.renderRoot!==void 0&&this.isConnected&&e.hostConnected?.()}removeController(e){this._$EO?.delete(e)}_$E_(){let e=new Map,t=this.constructor.elementProperties;for(let n of t.keys())this.hasOwnProperty(n)&&(e.set(n,this[n]),delete this[n]);e.size>0&&(this._$Ep=e)}createRenderRoot(){let e=this.shadowRoot??this.attachShadow(this.constructor.shadowRootOptions);return Kt(e,this.constructor.elementStyles),e}connectedCallback(){this.renderRoot??=this.createRenderRoot(),this.enableUpdating(!0),this._$EO?.forEach(e=>e.hostConnected?.())}enableUpdating(e){}disconnectedCallback(){this._$EO?.forEach(e=>e.hostDisconnected?.())}attributeChangedCallback(e,t,n){this._$AK(e,n)}_$ET(e,t){let n=this.constructor.elementProperties.get(e),r=this.constructor._$Eu(e,n);if(r!==void 0&&n.reflect===!0){let s=(n.converter?.toAttribute!==void 0?n.converter:be).toAttribute(t,n.type);this._$Em=e,s==null?this.removeAttribute(r):this.setAttribute(r,s),this._$Em=null}}_$AK(e,t){let n=this.constructor,r=n._$Eh.get(e);if(r!==void 0&&this._$Em!==r){let s=n.getPropertyOptions(r),i=typeof s.converter=="function"?{fromAttribute:s.converter}:s.converter?.fromAttribute!==void 0?s.converter:be;this._$Em=r;let l=i.fromAttribute(t,s.type);this[r]=l??this._$Ej?.get(r)??l,this._$Em=null}}requestUpdate(e,t,n,r=!1,s){if(e!==void 0){let i=this.constructor;if(r===!1&&(s=this[e]),n??=i.getPropertyOptions(e),!((n.hasChanged??Be)(s,t)||n.useDefault&&n.reflect&&s===this._$Ej?.get(e)&&!this.hasAttribute(i._$Eu(e,n))))return;this.C(e,t,n)}this.isUpdatePending===!1&&(this._$ES=this._$EP())}C(e,t,{useDefault:n,reflect:r,wrapped:s},i){n&&!(this._$Ej??=new Map).has(e)&&(this._$Ej.set(e,i??t??this[e]),s!==!0||i!==void 0)||(this._$AL.has(e)||(this.hasUpdated||n||(t=void 0),this._$AL.set(e,t)),r===!0&&this._$Em!==e&&(this._$Eq??=new Set).add(e))}async _$EP(){this.isUpdatePending=!0;try{await this._$ES}catch(t){Promise.reject(t)}let e=this.scheduleUpdate();return e!=null&&await e,!this.isUpdatePending}scheduleUpdate(){return this.performUpdate()}performUpdate(){if(!this.isUpdatePending)return;if(!this.hasUpdated){if(this.renderRoot??=this.createRenderRoot(),this._$Ep){for(let[r,s]of this._$Ep)this[r]=s;this._$Ep=void 0}let n=this.constructor.elementProperties;if(n.size>0)for(let[r,s]of n){let{wrapped:i}=s,l=this[r];i!==!0||this._$AL.has(r)||l===void 0||this.C(r,void 0,s,l)}}let e=!1,t=this._$AL;try{e=this.shouldUpdate(t),e?(this.willUpdate(t),this._$EO?.forEach(n=>n.hostUpdate?.()),this.update(t)):this._$EM()}catch(n){throw e=!1,this._$EM(),n}e&&this._$AE(t)}willUpdate(e){}_$AE(e){this._$EO?.forEach(t=>t.hostUpdated?.()),this.hasUpdated||(this.hasUpdated=!0,this.firstUpdated(e)),this.updated(e)}_$EM(){this._$AL=new Map,this.isUpdatePending=!1}get updateComplete(){return this.getUpdateComplete()}getUpdateComplete(){return this._$ES}shouldUpdate(e){return!0}update(e){this._$Eq&&=this._$Eq.forEach(t=>this._$ET(t,this[t])),this._$EM()}updated(e){}firstUpdated(e){}};U.elementStyles=[],U.shadowRootOptions={mode:"open"},U[_e("elementProperties")]=new Map,U[_e("finalized")]=new Map,Ar?.({ReactiveElement:U}),(De.reactiveElementVersions??=[]).push("2.1.2")});function sn(o,e){if(!St(o)||!o.hasOwnProperty("raw"))throw Error("invalid template strings array");return Jt!==void 0?Jt.createHTML(e):e}function ee(o,e,t=o,n){if(e===O)return e;let r=n!==void 0?t._$Co?.[n]:t._$Cl,s=we(e)?void 0:e._$litDirective$;return r?.constructor!==s&&(r?._$AO?.(!1),s===void 0?r=void 0:(r=new s(o),r._$AT(o,t,n)),n!==void 0?(t._$Co??=[])[n]=r:t._$Cl=r),r!==void 0&&(e=ee(o,r._$AS(o,e.values),r,n)),e}var wt,Qt,Ie,Jt,kt,L,At,Sr,Z,ve,we,St,rn,vt,$e,Xt,Zt,J,en,tn,on,Et,d,ce,yo,O,m,nn,X,an,ke,ze,le,te,je,Fe,Ve,qe,ln,Er,cn,de=f(()=>{wt=globalThis,Qt=o=>o,Ie=wt.trustedTypes,Jt=Ie?Ie.createPolicy("lit-html",{createHTML:o=>o}):void 0,kt="$lit$",L=`lit$${Math.random().toFixed(9).slice(2)}$`,At="?"+L,Sr=`<${At}>`,Z=document,ve=()=>Z.createComment(""),we=o=>o===null||typeof o!="object"&&typeof o!="function",St=Array.isArray,rn=o=>St(o)||typeof o?.[Symbol.iterator]=="function",vt=`[ 	
\f\r]`,$e=/<(?:(!--|\/[^a-zA-Z])|(\/?[a-zA-Z][^>\s]*)|(\/?$))/g,Xt=/-->/g,Zt=/>/g,J=RegExp(`>|${vt}(?:([^\\s"'>=/]+)(${vt}*=${vt}*(?:[^ 	
\f\r"'\`<>=]|("|')|))|$)`,"g"),en=/'/g,tn=/"/g,on=/^(?:script|style|textarea|title)$/i,Et=o=>(e,...t)=>({_$litType$:o,strings:e,values:t}),d=Et(1),ce=Et(2),yo=Et(3),O=Symbol.for("lit-noChange"),m=Symbol.for("lit-nothing"),nn=new WeakMap,X=Z.createTreeWalker(Z,129);an=(o,e)=>{let t=o.length-1,n=[],r,s=e===2?"<svg>":e===3?"<math>":"",i=$e;for(let l=0;l<t;l++){let a=o[l],c,p,u=-1,h=0;for(;h<a.length&&(i.lastIndex=h,p=i.exec(a),p!==null);)h=i.lastIndex,i===$e?p[1]==="!--"?i=Xt:p[1]!==void 0?i=Zt:p[2]!==void 0?(on.test(p[2])&&(r=RegExp("</"+p[2],"g")),i=J):p[3]!==void 0&&(i=J):i===J?p[0]===">"?(i=r??$e,u=-1):p[1]===void 0?u=-2:(u=i.lastIndex-p[2].length,c=p[1],i=p[3]===void 0?J:p[3]==='"'?tn:en):i===tn||i===en?i=J:i===Xt||i===Zt?i=$e:(i=J,r=void 0);let _=i===J&&o[l+1].startsWith("/>")?" ":"";s+=i===$e?a+Sr:u>=0?(n.push(c),a.slice(0,u)+kt+a.slice(u)+L+_):a+L+(u===-2?l:_)}return[sn(o,s+(o[t]||"<?>")+(e===2?"</svg>":e===3?"</math>":"")),n]},ke=class o{constructor({strings:e,_$litType$:t},n){let r;this.parts=[];let s=0,i=0,l=e.length-1,a=this.parts,[c,p]=an(e,t);if(this.el=o.createElement(c,n),X.currentNode=this.el.content,t===2||t===3){let u=this.el.content.firstChild;u.replaceWith(...u.childNodes)}for(;(r=X.nextNode())!==null&&a.length<l;){if(r.nodeType===1){if(r.hasAttributes())for(let u of r.getAttributeNames())if(u.endsWith(kt)){let h=p[i++],_=r.getAttribute(u).split(L),g=/([.?@])?(.*)/.exec(h);a.push({type:1,index:s,name:g[2],strings:_,ctor:g[1]==="."?je:g[1]==="?"?Fe:g[1]==="@"?Ve:te}),r.removeAttribute(u)}else u.startsWith(L)&&(a.push({type:6,index:s}),r.removeAttribute(u));if(on.test(r.tagName)){let u=r.textContent.split(L),h=u.length-1;if(h>0){r.textContent=Ie?Ie.emptyScript:"";for(let _=0;_<h;_++)r.append(u[_],ve()),X.nextNode(),a.push({type:2,index:++s});r.append(u[h],ve())}}}else if(r.nodeType===8)if(r.data===At)a.push({type:2,index:s});else{let u=-1;for(;(u=r.data.indexOf(L,u+1))!==-1;)a.push({type:7,index:s}),u+=L.length-1}s++}}static createElement(e,t){let n=Z.createElement("template");return n.innerHTML=e,n}};ze=class{constructor(e,t){this._$AV=[],this._$AN=void 0,this._$AD=e,this._$AM=t}get parentNode(){return this._$AM.parentNode}get _$AU(){return this._$AM._$AU}u(e){let{el:{content:t},parts:n}=this._$AD,r=(e?.creationScope??Z).importNode(t,!0);X.currentNode=r;let s=X.nextNode(),i=0,l=0,a=n[0];for(;a!==void 0;){if(i===a.index){let c;a.type===2?c=new le(s,s.nextSibling,this,e):a.type===1?c=new a.ctor(s,a.name,a.strings,this,e):a.type===6&&(c=new qe(s,this,e)),this._$AV.push(c),a=n[++l]}i!==a?.index&&(s=X.nextNode(),i++)}return X.currentNode=Z,r}p(e){let t=0;for(let n of this._$AV)n!==void 0&&(n.strings!==void 0?(n._$AI(e,n,t),t+=n.strings.length-2):n._$AI(e[t])),t++}},le=class o{get _$AU(){return this._$AM?._$AU??this._$Cv}constructor(e,t,n,r){this.type=2,this._$AH=m,this._$AN=void 0,this._$AA=e,this._$AB=t,this._$AM=n,this.options=r,this._$Cv=r?.isConnected??!0}get parentNode(){let e=this._$AA.parentNode,t=this._$AM;return t!==void 0&&e?.nodeType===11&&(e=t.parentNode),e}get startNode(){return this._$AA}get endNode(){return this._$AB}_$AI(e,t=this){e=ee(this,e,t),we(e)?e===m||e==null||e===""?(this._$AH!==m&&this._$AR(),this._$AH=m):e!==this._$AH&&e!==O&&this._(e):e._$litType$!==void 0?this.$(e):e.nodeType!==void 0?this.T(e):rn(e)?this.k(e):this._(e)}O(e){return this._$AA.parentNode.insertBefore(e,this._$AB)}T(e){this._$AH!==e&&(this._$AR(),this._$AH=this.O(e))}_(e){this._$AH!==m&&we(this._$AH)?this._$AA.nextSibling.data=e:this.T(Z.createTextNode(e)),this._$AH=e}$(e){let{values:t,_$litType$:n}=e,r=typeof n=="number"?this._$AC(e):(n.el===void 0&&(n.el=ke.createElement(sn(n.h,n.h[0]),this.options)),n);if(this._$AH?._$AD===r)this._$AH.p(t);else{let s=new ze(r,this),i=s.u(this.options);s.p(t),this.T(i),this._$AH=s}}_$AC(e){let t=nn.get(e.strings);return t===void 0&&nn.set(e.strings,t=new ke(e)),t}k(e){St(this._$AH)||(this._$AH=[],this._$AR());let t=this._$AH,n,r=0;for(let s of e)r===t.length?t.push(n=new o(this.O(ve()),this.O(ve()),this,this.options)):n=t[r],n._$AI(s),r++;r<t.length&&(this._$AR(n&&n._$AB.nextSibling,r),t.length=r)}_$AR(e=this._$AA.nextSibling,t){for(this._$AP?.(!1,!0,t);e!==this._$AB;){let n=Qt(e).nextSibling;Qt(e).remove(),e=n}}setConnected(e){this._$AM===void 0&&(this._$Cv=e,this._$AP?.(e))}},te=class{get tagName(){return this.element.tagName}get _$AU(){return this._$AM._$AU}constructor(e,t,n,r,s){this.type=1,this._$AH=m,this._$AN=void 0,this.element=e,this.name=t,this._$AM=r,this.options=s,n.length>2||n[0]!==""||n[1]!==""?(this._$AH=Array(n.length-1).fill(new String),this.strings=n):this._$AH=m}_$AI(e,t=this,n,r){let s=this.strings,i=!1;if(s===void 0)e=ee(this,e,t,0),i=!we(e)||e!==this._$AH&&e!==O,i&&(this._$AH=e);else{let l=e,a,c;for(e=s[0],a=0;a<s.length-1;a++)c=ee(this,l[n+a],t,a),c===O&&(c=this._$AH[a]),i||=!we(c)||c!==this._$AH[a],c===m?e=m:e!==m&&(e+=(c??"")+s[a+1]),this._$AH[a]=c}i&&!r&&this.j(e)}j(e){e===m?this.element.removeAttribute(this.name):this.element.setAttribute(this.name,e??"")}},je=class extends te{constructor(){super(...arguments),this.type=3}j(e){this.element[this.name]=e===m?void 0:e}},Fe=class extends te{constructor(){super(...arguments),this.type=4}j(e){this.element.toggleAttribute(this.name,!!e&&e!==m)}},Ve=class extends te{constructor(e,t,n,r,s){super(e,t,n,r,s),this.type=5}_$AI(e,t=this){if((e=ee(this,e,t,0)??m)===O)return;let n=this._$AH,r=e===m&&n!==m||e.capture!==n.capture||e.once!==n.once||e.passive!==n.passive,s=e!==m&&(n===m||r);r&&this.element.removeEventListener(this.name,this,n),s&&this.element.addEventListener(this.name,this,e),this._$AH=e}handleEvent(e){typeof this._$AH=="function"?this._$AH.call(this.options?.host??this.element,e):this._$AH.handleEvent(e)}},qe=class{constructor(e,t,n){this.element=e,this.type=6,this._$AN=void 0,this._$AM=t,this.options=n}get _$AU(){return this._$AM._$AU}_$AI(e){ee(this,e)}},ln={M:kt,P:L,A:At,C:1,L:an,R:ze,D:rn,V:ee,I:le,H:te,N:Fe,U:Ve,B:je,F:qe},Er=wt.litHtmlPolyfillSupport;Er?.(ke,le),(wt.litHtmlVersions??=[]).push("3.3.3");cn=(o,e,t)=>{let n=t?.renderBefore??e,r=n._$litPart$;if(r===void 0){let s=t?.renderBefore??null;n._$litPart$=r=new le(e.insertBefore(ve(),s),s,void 0,t??{})}return r._$AI(o),r}});var Ct,V,Cr,dn=f(()=>{xe();xe();de();de();Ct=globalThis,V=class extends U{constructor(){super(...arguments),this.renderOptions={host:this},this._$Do=void 0}createRenderRoot(){let e=super.createRenderRoot();return this.renderOptions.renderBefore??=e.firstChild,e}update(e){let t=this.render();this.hasUpdated||(this.renderOptions.isConnected=this.isConnected),super.update(e),this._$Do=cn(t,this.renderRoot,this.renderOptions)}connectedCallback(){super.connectedCallback(),this._$Do?.setConnected(!0)}disconnectedCallback(){super.disconnectedCallback(),this._$Do?.setConnected(!1)}render(){return O}};V._$litElement$=!0,V.finalized=!0,Ct.litElementHydrateSupport?.({LitElement:V});Cr=Ct.litElementPolyfillSupport;Cr?.({LitElement:V});(Ct.litElementVersions??=[]).push("4.2.2")});var pn=f(()=>{});var v=f(()=>{xe();de();dn();pn()});async function We(o,e,t,n=!1){let[r,s]=e.split(".");return(await o.callWS({type:"call_service",domain:r,service:s,service_data:t,return_response:n})).response}async function un(o,e){let{translation_domain:t,translation_key:n,message:r}=e;if(!t||!n)return r;let s=await o.loadBackendTranslation("exceptions",t).catch(()=>{}),i=`component.${t}.exceptions.${n}.message`;return s?.(i,e.translation_placeholders)||r}var $,D=f(()=>{"use strict";$="appliance_planner"});var Ke,pe,B,Tt,Ae,q,P=f(()=>{"use strict";Ke=["charge","hold","export","normal"],pe=o=>o.reduce((e,t)=>e+t,0),B=({run:o,store:e})=>o??e,Tt=({store:o})=>!!(o?.modes||o?.given),Ae=({appliances:o})=>pe(o.map(e=>B(e)?.cost??0)),q=o=>o.run?[]:o.recommendations});function M({index:o}){let e=o%Pr+1;return`--color: var(--graph-color-${e}, var(--color-${e}, var(--primary-color)))`}function I(o){let e=o.store?.icon??`mdi:${Tr[o.type]??"power-plug-outline"}`;return d`<ha-icon class="badge" icon=${e} style=${M(o)}></ha-icon>`}function w(o,e){return d`<div class="notice line ${o}" role=${o==="error"?"alert":"status"}>
    <ha-icon icon="mdi:${Or[o]}"></ha-icon><p class="grow">${e}</p>
  </div>`}function W(o,e,t,n="",r){return d`<button
    class="button ${n}" aria-label=${r??m} aria-disabled=${o.busy} @click=${t}
  >${e}</button>`}function x(o,e,t="",n=""){return d`<div class=${n}>
    <dt>${o}</dt><dd class="clip">${e}</dd>${t?d`<dd>${t}</dd>`:m}
  </div>`}var Tr,Or,Pr,T=f(()=>{"use strict";v();Tr={dishwasher:"dishwasher",washing_machine:"washing-machine",dryer:"tumble-dryer",oven:"stove",microwave:"microwave",water_heater:"water-boiler",pool_pump:"pool",car:"car-electric",air_conditioner:"air-conditioner",fridge:"fridge-outline"},Or={info:"information-outline",warning:"alert-outline",error:"alert-circle-outline"},Pr=50});var ne,mn,Ge,hn=f(()=>{ne={ATTRIBUTE:1,CHILD:2,PROPERTY:3,BOOLEAN_ATTRIBUTE:4,EVENT:5,ELEMENT:6},mn=o=>(...e)=>({_$litDirective$:o,values:e}),Ge=class{constructor(e){}get _$AU(){return this._$AM._$AU}_$AT(e,t,n){this._$Ct=e,this._$AM=t,this._$Ci=n}_$AS(e,t){return this.update(e,t)}update(e,t){return this.render(...t)}}});var Uo,fn,Mr,gn,yn=f(()=>{de();({I:Uo}=ln),fn=o=>o.strings===void 0,Mr={},gn=(o,e=Mr)=>o._$AH=e});var _n,bn=f(()=>{de();hn();yn();_n=mn(class extends Ge{constructor(o){if(super(o),o.type!==ne.PROPERTY&&o.type!==ne.ATTRIBUTE&&o.type!==ne.BOOLEAN_ATTRIBUTE)throw Error("The `live` directive is not allowed on child or event bindings");if(!fn(o))throw Error("`live` bindings can only contain a single expression")}render(o){return o}update(o,[e]){if(e===O||e===m)return e;let t=o.element,n=o.name;if(o.type===ne.PROPERTY){if(e===t[n])return O}else if(o.type===ne.BOOLEAN_ATTRIBUTE){if(!!e===t.hasAttribute(n))return O}else if(o.type===ne.ATTRIBUTE&&t.getAttribute(n)===e+"")return O;return gn(o),e}})});var xn=f(()=>{bn()});function re(o,e,t,n){let r;return d`<label class="field">
    <span class="small secondary">${o}</span>
    <select @change=${i=>{let{value:l}=i.target;clearTimeout(r),r=window.setTimeout(()=>n(l),600)}}>
      ${e.map(([i,l])=>d`<option value=${i} .selected=${_n(i===t)}>${l}</option>`)}
    </select>
  </label>`}function ue(o,e,t){let n=(Math.floor(o/e)+1)*e;return Array.from({length:t/e},(r,s)=>n+s*e)}function Ye(o,e,t){return[...new Set(t?[t,...e]:e)].sort((n,r)=>n-r).map(n=>[new Date(n).toISOString(),`${o.day(n)} ${o.time(n)}`])}var Ot=f(()=>{"use strict";v();xn()});function Qe(o){let{run:e}=o,[t]=q(o),n=o.control_off?[]:[Rr];return o.may_control?t?[Rt(t),$n,Mt]:e?e.under_way?o.status==="planned"?[Pt]:e.locked?[]:[o.control_off?Pt:Hr]:[...n,Pt]:[$n,...n]:[]}function K(o,e,t,n=""){let r=o.format.text(t.text),s={entity_id:e.entity_id,...t.data};return W(o,r,()=>o.act(`${$}.${t.action}`,s),n,`${r}: ${e.name}`)}function Je(o,e){let{format:t}=o,{ready_by_entity_id:n,ready_by:r,run:s}=e;if(!n||!e.may_control||s?.locked)return m;let i=[r,...ue(o.now,30*6e4,24*36e5)].sort((l,a)=>t.wallClock(l).localeCompare(t.wallClock(a))).map(l=>[t.wallClock(l,"home"),t.time(l)]);return re(t.text("ready_by"),[...new Map(i)],t.wallClock(r,"home"),l=>o.act("time.set_value",{entity_id:n,time:l}))}function vn(o,e,t){let{format:n}=o,{run:r,entity_id:s}=e;if(!r||r.under_way||!e.may_control)return m;let i=ue(o.now,Math.max(t,15*6e4),36*36e5),l=r.blocks[0]?.start,a=Ye(n,i,l);return re(n.text("move_to"),l?a:[["","\u2013"],...a],l?new Date(l).toISOString():"",c=>c&&o.act(`${$}.move_run`,{entity_id:s,start:c}))}var $n,Rr,Pt,Hr,Mt,Rt,Xe=f(()=>{"use strict";v();D();P();T();Ot();$n={text:"request",action:"request_run"},Rr={text:"start_now",action:"start_now"},Pt={text:"cancel",action:"cancel_run"},Hr={text:"stop",action:"cancel_run"},Mt={text:"dismiss",action:"cancel_run"},Rt=({date:o})=>({text:"accept",action:"accept_recommendation",data:{date:o}})});function wn(o,e,t){let n=o.store?.modes,r=({start:c})=>c>t,s=n?.find(r),i=n?s:B(o)?.blocks.find(r);if(!i)return;let l=e.when(i.start),a=s?e.text("mode_from",{mode:e.text(`mode_${s.mode}`),time:l}):e.text("starts",{time:l});return{at:i.start,words:a}}function Se(o,e){let{store:t}=o;if(t){let s=t.blocks.find(({end:a})=>a>Date.now()),i=s&&s.start>Date.now()&&!t.drawing&&!t.modes?e.text("starts",{time:e.when(s.start)}):e.status(o.status),{dial:l}=t;return l?.value==null?i:`${e.figure(l.value,l.quantity)} \xB7 ${i}`}let[n]=o.run?.blocks??[],[r]=q(o)[0]?.blocks??[];return n&&o.status==="planned"?e.text("starts",{time:e.when(n.start)}):n&&o.status==="running"?e.text("runs_until",{time:e.when(n.end)}):r?e.text("recommended_at",{time:e.when(r.start)}):e.status(o.status)}function kn(o,e){let{run:t}=o,n=[Se(o,e)];t?.requested&&!t.locked&&n.push(e.text("ready_by_time",{time:e.when(o.ready_by)}));let r=e.money(Math.abs(t?.saving??0));return t&&r!==e.money(0)&&n.push(e.text(t.saving>0?"saves":"costs_more",{amount:r})),n.join(", ")}function oe({run:o,store:e},t){if(e?.warning)return t.phrase(e.warning);if(!o?.obstacle)return;let n=t.reason(o.obstacle);return o.blocks.length||o.earlier_minutes?t.text("short",{energy:t.energy(o.shortfall),reason:n}):t.text("unplanned",{reason:n})}function Ze(o,e){return`${o.blocks.map(n=>e.span(n)).join(", ")} \xB7 ${e.money(o.cost)}`}var Ee=f(()=>{"use strict";P()});function Ur({state:o,attributes:e},{format:t}){let{min:n=0,max:r=100,step:s=1,unit_of_measurement:i}=e,l=s*Math.ceil((r-n)/s/Nr||1),a=Math.ceil(n/l-1e-9),c=Array.from({length:Math.floor(r/l+1e-9)-a+1},(p,u)=>Number(((a+u)*l).toFixed(6)));return[...new Set([n,...c,r,Number(o)])].filter(Number.isFinite).sort((p,u)=>p-u).map(p=>[`${p}`,t.withUnit(p,i)])}function Lr(o,e,t,{state:n}){let{entity_id:r,withdraw:s}=e,i=Date.parse(n)||void 0,l=[...ue(o.now,30*6e4,48*36e5),...ue(o.now,36e5,144*36e5)],a=s||!i?[["",o.format.text("not_set")]]:[];return re(t,[...a,...Ye(o.format,l,i)],i?new Date(i).toISOString():"",c=>{c?o.set("datetime.set_value",{entity_id:r,datetime:c}):s&&o.set("button.press",{entity_id:s})})}function Dr(o,e,t,n){let{entity_id:r,key:s}=e,{state:i,attributes:l}=n;switch(Ht(e)){case"select":return re(t,(l.options??[]).map(a=>[a,o.format.option(s,a)]),i,a=>o.set("select.select_option",{entity_id:r,option:a}));case"number":{let a=Number.isFinite(Number(i)),c=a?[]:[["",o.format.text("not_set")]];return re(t,[...c,...Ur(n,o)],a?`${Number(i)}`:"",p=>p&&o.set("number.set_value",{entity_id:r,value:Number(p)}))}case"datetime":return Lr(o,e,t,n);case"switch":{let a=i==="on",c=()=>o.act(`switch.turn_${a?"off":"on"}`,{entity_id:r});return d`<button
        class="line switch" role="switch" aria-checked=${a} aria-disabled=${o.busy} @click=${c}
      ><span class="grow">${t}</span><i></i></button>`}default:return m}}function et(o,e,t){let n=(e.store?.controls??[]).flatMap(s=>{let i=o.states[s.entity_id];if(!i||i.state==="unavailable")return[];let l=o.format.entityName(Ht(s),s.key);return{control:s,entity:i,name:l||(i.attributes.friendly_name??s.key)}}),r=n.filter(({control:s})=>Ht(s)==="button").map(({control:{entity_id:s},name:i},l)=>W(o,i,()=>o.act("button.press",{entity_id:s}),l?"":t,`${i}: ${e.name}`));return n.length?d`<div class="line wrap controls" role="group" aria-label=${e.name}>
    ${r}${n.map(({control:s,name:i,entity:l})=>Dr(o,s,i,l))}
  </div>`:m}var Nr,Ht,Nt=f(()=>{"use strict";v();P();T();Ot();Nr=120,Ht=({entity_id:o})=>o.split(".")[0]??""});function An({quantity:o,low:e,high:t,value:n,goal:r,band:s},i){let l=h=>Math.min(Math.max((h-e)/(t-e||1),0),1)*100,a=h=>i.figure(h,o),c=n===null?i.text("level_unknown"):a(n),p=[r!==null&&i.text("goal_is",{level:a(r)}),s&&i.text("band_is",{low:a(s[0]),high:a(s[1])})].filter(Boolean).join(" \xB7 "),u=[...r===null?[]:[r],...s??[]];return d`<p class="line wrap reading" aria-hidden="true">
      <b>${c}</b><span class="small secondary">${p}</span>
    </p>
    <div
      class="dial" role="meter" aria-label=${i.text("level")}
      aria-valuenow=${Math.round(l(n??e))} aria-valuetext=${p?`${c}. ${p}`:c}
    >
      ${n===null?m:d`<i class="filled" style="width: ${l(n)}%"></i>`}
      ${u.map(h=>d`<i class="mark" style="inset-inline-start: ${l(h)}%"></i>`)}
    </div>`}function tt(o,e){let{blocks:t,discharges:n,cost:r,energy:s,given:i,savings:l}=o,a=t.length>0||n.length>0;if(!a&&l===null)return m;let c=i?e.text("in_and_out",{taken:e.energy(s),given:e.energy(i)}):e.energy(s),p=x(e.text(r<0?"lowers_bill":"planned_cost"),e.money(Math.abs(r)),c);return d`<dl class="figures">
    ${a?p:m}
    ${l===null?m:x(e.text("saved"),e.money(l))}
  </dl>`}var Sn,Ut=f(()=>{"use strict";v();T();Sn=b`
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
`});var G,Ce=f(()=>{"use strict";v();G=b`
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
`});var En=f(()=>{});function nt(o){return(e,t)=>typeof t=="object"?Ir(o,e,t):((n,r,s)=>{let i=r.hasOwnProperty(s);return r.constructor.createProperty(s,n),i?Object.getOwnPropertyDescriptor(r,s):void 0})(o,e,t)}var Br,Ir,Lt=f(()=>{xe();Br={attribute:!0,type:String,converter:be,reflect:!1,hasChanged:Be},Ir=(o=Br,e,t)=>{let{kind:n,metadata:r}=t,s=globalThis.litPropertyMetadata.get(r);if(s===void 0&&globalThis.litPropertyMetadata.set(r,s=new Map),n==="setter"&&((o=Object.create(o)).wrapped=!0),s.set(t.name,o),n==="accessor"){let{name:i}=t;return{set(l){let a=e.get.call(this);e.set.call(this,l),this.requestUpdate(i,a,o,!0,l)},init(l){return l!==void 0&&this.C(i,void 0,o,l),l}}}if(n==="setter"){let{name:i}=t;return function(l){let a=this[i];e.call(this,l),this.requestUpdate(i,a,o,!0,l)}}throw Error("Unsupported decorator location: "+n)}});function C(o){return nt({...o,state:!0,attribute:!1})}var Cn=f(()=>{Lt();});var Tn=f(()=>{});var me=f(()=>{});var On=f(()=>{me();});var Pn=f(()=>{me();});var Mn=f(()=>{me();});var Rn=f(()=>{me();});var Hn=f(()=>{me();});var Te=f(()=>{En();Lt();Cn();Tn();On();Pn();Mn();Rn();Hn()});var ot,Nn=f(()=>{ot={accept:"Accept",adopt:"Use this plan",after_discharge:"Power less discharge",against_current:"Against current plan",band:"Kept within",band_is:"Kept from {low} to {high}",base_load:"Rest of the home",battery_figure:"Batteries",by_habit:"Recommended by habit",cancel:"Cancel run",car_asleep:"It could not be woken. The charger is left on.",car_at_once:"It charges at once, for this stay.",car_charged:"Charged",car_charges_from:"Charges from {time}",car_charging:"Charging at {power}",car_departures:"When it leaves",car_due:"{energy} to go. Departure: {time}.",car_efficiency:"{share} of the energy reaches its battery.",car_late:"It will have only {level} at its departure.",car_likely_leaves:"{energy} to go. Likely departure: {time}.",car_needs:"About {energy} to go.",car_no_reading:"No reading from the charger",car_no_room:"Its lowest current does not fit under the contracted power.",car_not_charging:"Takes no power",car_off_by_hand:"Stopped by you",car_on_by_hand:"You switched the charger on.",car_overdue:"Its departure has passed, so it charges at once.",car_own_limit:"It stops by itself at {level}.",car_paused:"Paused to spare the supply",car_phases:"Phases that it uses: {count}.",car_power:"It charges at up to {power}.",car_resumed:"The car began again by itself.",car_starting:"Waiting for the car to draw",car_stays:"Stays seen: {count}.",car_under_minimum:"It is under its minimum level.",car_unplanned:"Plugged in, with no plan",car_unplugged:"Not plugged in",car_usual_energy:"A stay usually takes {energy}.",car_usually_leaves:"On weekdays it most often leaves between {from} and {to}.",car_waits_for_sun:"Waiting for the sun",car_without_sensor:"A sensor says nothing, so it charges at once.",cheapest:"Cheapest",comfort:"Comfort",control_off:"Automatic control is off, so nothing is switched.",cost:"Cost",costs_more:"costs {amount} more",current_plan:"Current plan",day_none:"{day}: none",day_unused:"{day}: not used",day_usual:"{day}: most usual at {time}",discharging:"Discharging",dismiss:"Dismiss",duration:"Duration",energy:"Energy",estimated:"Estimated price",goal_is:"Goal {level}",in_and_out:"{taken} in, {given} out",in_days:"Days of history: {days}",is_current:"This is the current plan",left:"{duration} left",level:"Level",level_range:"Planned level: {low} to {high}",level_unknown:"Not known",likely:"You use it on {chance} of such days.",limit:"Contracted power",lowers_bill:"Lowers the bill by",mean:"Mean",mode_charge:"Charges from the grid",mode_export:"Sells to the grid",mode_from:"{mode} at {time}",mode_hold:"Holds its charge",mode_normal:"Follows the house",most_comfortable:"Most comfortable",move_to:"Move to",next:"Next",no_habits:"No hours are known yet. They are learned from runs that you start yourself.",no_week:"No hours are known yet.",not_set:"Not set",nothing_planned:"Nothing planned",nothing_to_trade:"Request a run to see what a more comfortable time would cost.",now:"Now",off_the_bill:"off the bill",offer:"Cost {cost}, comfort {comfort}",on_defaults:"No run has been seen yet, so these figures come from its settings.",on_the_bill:"on top of that",one_found:"The search found only this plan in its time.",one_plan:"There is nothing to trade: the cheapest plan is also the most comfortable.",open_settings:"Open settings",option_config_entry_id:"Home",option_config_entry_id_helper:"Can be left empty when there is only one.",option_entity:"Appliance",option_entity_helper:"Its status sensor.",option_not_text:"must be text",option_title:"Title",peak:"Peak",peak_is:"Peak {power}",picker_appliance:"Appliance Planner: appliance",picker_appliance_description:"One appliance: when it runs, with one big button.",picker_habits:"Appliance Planner: habits",picker_habits_description:"The hours and the power profile that were learned.",picker_plan:"Appliance Planner: plan",picker_plan_description:"Every run against the price and the contracted power.",picker_tradeoff:"Appliance Planner: cost or comfort",picker_tradeoff_description:"Pick a plan between the cheapest and the most comfortable.",planned_cost:"Planned cost",planned_level:"Planned level",power:"Power",power_of_limit:"{power} of {limit}",price:"Price",price_description:"Price: {range}. Lowest at {time}.",profile:"Power profile",progress:"Progress",provisional:"The plan rests on estimated prices, and may change when they are published.",ready_by:"Ready by",ready_by_time:"ready by {time}",recommended:"Recommended",recommended_at:"Recommended {time}",request:"Plan a run",runs:"Runs seen",runs_until:"Running until {time}",saved:"Saved so far",saves:"saves {amount}",saving:"Saving",searching:"Looking for plans from cheapest to most comfortable\u2026",short:"It will be {energy} short. {reason}.",so_far:"{amount} so far",solar:"Solar forecast",start_now:"Start now",starts:"Starts {time}",state_loading:"Loading\u2026",state_no_appliances:"This home has no appliances yet.",state_no_home:"Appliance Planner has no home yet.",state_not_loaded:"This home is disabled, or could not be set up.",state_several_homes:"There are several homes. Edit this card to choose what it shows.",state_unauthorized:"Your user may not see this.",state_unknown_appliance:"This card's entity belongs to no appliance of Appliance Planner. Edit the card to choose one.",state_unknown_home:"This card's home no longer exists. Edit the card to choose another.",state_unreachable:"Appliance Planner does not answer. Home Assistant may still be starting.",still_learning:"Too little has been seen yet, so it is planned on cautious defaults.",stop:"Stop",tank_by_hand:"Set by hand",tank_by_hand_until:"Left as it was set until {time}",tank_disinfected:"Last disinfected: {time}",tank_disinfecting:"Disinfecting",tank_fact_power:"It heats with {power}, and loses {loss}",tank_fact_size:"It holds {energy} of usable heat at {top}",tank_fact_use:"You use {energy} a day, give or take {spread}",tank_full:"Full",tank_heating:"Heating",tank_heats_at:"Heats next: {time}",tank_idle:"Has enough hot water",tank_normal:"Heats by its own thermostat",tank_paused:"Waits for room on the supply",tank_probe:"{temperature} at the probe",tank_probe_disinfected:"{temperature} at the probe. Last disinfected: {time}",tank_unreachable:"Does not answer",tank_warn_hygiene:"Disinfection could not be confirmed",tank_warn_plan:"There is no plan, so it heats normally",tank_warn_sensor:"A sensor is in doubt, so it heats normally",tank_week:"When hot water is drawn",tank_why_boost:"Boosted until it is full",tank_why_cold:"Hot water is running out",tank_why_learning:"Heats normally while it learns",tank_why_surplus:"On solar surplus",tap_to_plan:"Tap an appliance to plan a run",try_again:"Try again",typed_hours:"Hours that you set",unplanned:"Not planned. {reason}.",usual_hours:"Usual hours",with_sun:"{reading}, sun {power}"}});var Ln,Un=f(()=>{Ln={accept:"Aceptar",adopt:"Usar este plan",after_discharge:"Potencia menos descarga",against_current:"Frente al plan actual",band:"Margen",band_is:"Se mantiene entre {low} y {high}",base_load:"Resto de la casa",battery_figure:"Bater\xEDas",by_habit:"Recomendado por h\xE1bito",cancel:"Cancelar uso",car_asleep:"No se ha podido despertar. El cargador queda encendido.",car_at_once:"Carga ya, durante esta estancia.",car_charged:"Cargado",car_charges_from:"Carga desde {time}",car_charging:"Cargando a {power}",car_departures:"Cu\xE1ndo sale",car_due:"Faltan {energy}. Salida: {time}.",car_efficiency:"El {share} de la energ\xEDa llega a su bater\xEDa.",car_late:"Solo tendr\xE1 {level} a la salida.",car_likely_leaves:"Faltan {energy}. Salida probable: {time}.",car_needs:"Faltan unos {energy}.",car_no_reading:"Sin lectura del cargador",car_no_room:"Su corriente m\xEDnima no cabe en la potencia contratada.",car_not_charging:"No toma energ\xEDa",car_off_by_hand:"Parado por ti",car_on_by_hand:"Has encendido el cargador.",car_overdue:"Su salida ya ha pasado, as\xED que carga ya.",car_own_limit:"Para por s\xED solo al {level}.",car_paused:"En pausa para no sobrecargar",car_phases:"Fases que usa: {count}.",car_power:"Carga hasta a {power}.",car_resumed:"El coche ha vuelto a empezar solo.",car_starting:"Esperando a que el coche cargue",car_stays:"Estancias vistas: {count}.",car_under_minimum:"Est\xE1 por debajo de su nivel m\xEDnimo.",car_unplanned:"Enchufado, sin plan",car_unplugged:"Sin enchufar",car_usual_energy:"Una estancia suele llevar {energy}.",car_usually_leaves:"Entre semana suele salir entre las {from} y las {to}.",car_waits_for_sun:"Esperando al sol",car_without_sensor:"Un sensor no responde, as\xED que carga ya.",cheapest:"M\xE1s barato",comfort:"Confort",control_off:"El control autom\xE1tico est\xE1 desactivado: no se enciende ni se apaga nada.",cost:"Coste",costs_more:"cuesta {amount} m\xE1s",current_plan:"Plan actual",day_none:"{day}: nada",day_unused:"{day}: sin uso",day_usual:"{day}: hora m\xE1s habitual, {time}",discharging:"Descargando",dismiss:"Descartar",duration:"Duraci\xF3n",energy:"Energ\xEDa",estimated:"Precio estimado",goal_is:"Objetivo {level}",in_and_out:"Entran {taken}, salen {given}",in_days:"D\xEDas de historial: {days}",is_current:"Este es el plan actual",left:"Queda: {duration}",level:"Nivel",level_range:"Nivel previsto: de {low} a {high}",level_unknown:"Se desconoce",likely:"Lo usas el {chance} de los d\xEDas como ese.",limit:"Potencia contratada",lowers_bill:"Baja la factura en",mean:"Media",mode_charge:"Carga de la red",mode_export:"Vende a la red",mode_from:"{mode}: {time}",mode_hold:"Guarda la carga",mode_normal:"Sigue a la casa",most_comfortable:"M\xE1s c\xF3modo",move_to:"Mover a",next:"Siguiente",no_habits:"A\xFAn no se conoce ning\xFAn horario. Se aprende de los usos que inicias t\xFA.",no_week:"A\xFAn no se conoce ning\xFAn horario.",not_set:"Sin fijar",nothing_planned:"Nada planificado",nothing_to_trade:"Pide un uso para ver cu\xE1nto costar\xEDa una hora m\xE1s c\xF3moda.",now:"Ahora",off_the_bill:"menos en la factura",offer:"Coste {cost}, confort {comfort}",on_defaults:"A\xFAn no se ha visto ning\xFAn uso, as\xED que estas cifras salen de sus ajustes.",on_the_bill:"m\xE1s en la factura",one_found:"La b\xFAsqueda solo encontr\xF3 este plan en su tiempo.",one_plan:"No hay nada que elegir: el plan m\xE1s barato es tambi\xE9n el m\xE1s c\xF3modo.",open_settings:"Abrir los ajustes",option_config_entry_id:"Hogar",option_config_entry_id_helper:"Puede quedar vac\xEDo si solo hay uno.",option_entity:"Aparato",option_entity_helper:"Su sensor de estado.",option_not_text:"debe ser un texto",option_title:"T\xEDtulo",peak:"Pico",peak_is:"Pico {power}",picker_appliance:"Appliance Planner: aparato",picker_appliance_description:"Un aparato: cu\xE1ndo funciona, con un bot\xF3n grande.",picker_habits:"Appliance Planner: h\xE1bitos",picker_habits_description:"Los horarios y el perfil de potencia aprendidos.",picker_plan:"Appliance Planner: plan",picker_plan_description:"Todos los usos frente al precio y la potencia contratada.",picker_tradeoff:"Appliance Planner: coste o confort",picker_tradeoff_description:"Elige un plan entre el m\xE1s barato y el m\xE1s c\xF3modo.",planned_cost:"Coste previsto",planned_level:"Nivel previsto",power:"Potencia",power_of_limit:"{power} de {limit}",price:"Precio",price_description:"Precio: {range}. M\xEDnimo: {time}.",profile:"Perfil de potencia",progress:"Progreso",provisional:"El plan se basa en precios estimados y puede cambiar cuando se publiquen.",ready_by:"Listo a las",ready_by_time:"listo antes de {time}",recommended:"Recomendado",recommended_at:"Recomendado {time}",request:"Planificar un uso",runs:"Usos vistos",runs_until:"En marcha hasta {time}",saved:"Ahorrado hasta ahora",saves:"ahorra {amount}",saving:"Ahorro",searching:"Buscando planes, del m\xE1s barato al m\xE1s c\xF3modo\u2026",short:"Le faltar\xE1n {energy}. {reason}.",so_far:"{amount} acumulado",solar:"Previsi\xF3n solar",start_now:"Iniciar ahora",starts:"Empieza {time}",state_loading:"Cargando\u2026",state_no_appliances:"Este hogar a\xFAn no tiene aparatos.",state_no_home:"Appliance Planner a\xFAn no tiene ning\xFAn hogar.",state_not_loaded:"Este hogar est\xE1 desactivado o no se pudo configurar.",state_several_homes:"Hay varios hogares. Edita esta tarjeta para elegir qu\xE9 muestra.",state_unauthorized:"Tu usuario no tiene permiso para ver esto.",state_unknown_appliance:"La entidad de esta tarjeta no es de ning\xFAn aparato de Appliance Planner. Edita la tarjeta para elegir uno.",state_unknown_home:"El hogar de esta tarjeta ya no existe. Edita la tarjeta para elegir otro.",state_unreachable:"Appliance Planner no responde. Puede que Home Assistant a\xFAn est\xE9 arrancando.",still_learning:"A\xFAn se ha visto poco, as\xED que se planifica con valores prudentes.",stop:"Detener",tank_by_hand:"Ajustado a mano",tank_by_hand_until:"Se deja como se ajust\xF3 hasta {time}",tank_disinfected:"\xDAltima desinfecci\xF3n: {time}",tank_disinfecting:"Desinfectando",tank_fact_power:"Calienta con {power} y pierde {loss}",tank_fact_size:"Guarda {energy} de calor \xFAtil a {top}",tank_fact_use:"Gastas {energy} al d\xEDa, con una variaci\xF3n de {spread}",tank_full:"Lleno",tank_heating:"Calentando",tank_heats_at:"Pr\xF3ximo calentamiento: {time}",tank_idle:"Tiene agua caliente de sobra",tank_normal:"Calienta seg\xFAn su termostato",tank_paused:"Espera a que haya potencia libre",tank_probe:"{temperature} en la sonda",tank_probe_disinfected:"{temperature} en la sonda. \xDAltima desinfecci\xF3n: {time}",tank_unreachable:"No responde",tank_warn_hygiene:"No se pudo confirmar la desinfecci\xF3n",tank_warn_plan:"No hay plan, as\xED que calienta con normalidad",tank_warn_sensor:"Un sensor no es fiable, as\xED que calienta con normalidad",tank_week:"Cu\xE1ndo se usa agua caliente",tank_why_boost:"Calienta hasta llenarse",tank_why_cold:"Se acaba el agua caliente",tank_why_learning:"Calienta con normalidad mientras aprende",tank_why_surplus:"Con excedente solar",tap_to_plan:"Toca un aparato para planificar un uso",try_again:"Reintentar",typed_hours:"Horario que indicaste",unplanned:"Sin planificar. {reason}.",usual_hours:"Horas habituales",with_sun:"{reading}, sol {power}"}});function Dt(o,e,t={}){return(Fr[o.split("-")[0]??""]??ot)[e].replace(/\{(\w+)\}/g,(r,s)=>t[s]??"")}var Fr,st,se,Oe=f(()=>{"use strict";Nn();Un();Fr={en:ot,es:Ln},st=o=>o in ot;se=o=>Dt(document.documentElement.lang,o)});var Vr,Dn,qr,Bt,Wr,it,Bn=f(()=>{"use strict";D();P();Oe();Vr={comma_decimal:"en-US",decimal_comma:"de",space_comma:"fr",quote_decimal:"de-CH",none:"en-US"},Dn=["monday","tuesday","wednesday","thursday","friday","saturday","sunday"],qr=3.785411784,Bt=Date.UTC(2024,0,1),Wr=o=>new Intl.DateTimeFormat(o,{hour:"numeric"}).resolvedOptions().hour12===!0,it=class{constructor(e){this.hass=e;this.clocks=new Map;let{time_format:t,time_zone:n,language:r}=e.locale;this.zone=n==="server"?e.config.time_zone:void 0,this.twelveHour=t==="12"||t!=="24"&&Wr(t==="system"?void 0:r)}text(e,t){return Dt(this.hass.locale.language,e,t)}phrase({key:e,values:t}){let n=Object.entries(t).map(([r,{value:s,quantity:i}])=>[r,this.figure(s,i)]);return st(e)?this.text(e,Object.fromEntries(n)):e}figure(e,t){let{temperature:n,volume:r}=this.hass.config.unit_system,s=n==="\xB0F"?e*1.8:e;switch(t){case"celsius":{let i=n==="\xB0F"?s+32:s;return this.withUnit(i,n,Math.abs(e)<35?1:0)}case"kelvin":return this.withUnit(s,n,1);case"percent":return this.percent(e/100);case"kwh":return this.energy(e);case"watt":return Math.abs(e)<1e3?this.withUnit(e,"W",0):this.power(e);case"ampere":return this.withUnit(e,"A",1);case"litre":return this.withUnit(r==="gal"?e/qr:e,r,0);case"minutes":return this.duration(e);case"moment":return this.when(e);case"clock":return this.time(Bt+e*6e4,"UTC");default:return this.withUnit(e,void 0,1)}}withUnit(e,t,n=2){return t==="%"?this.number(e/100,{style:"percent",maximumFractionDigits:n}):this.number(e,{maximumFractionDigits:n})+(t?`\xA0${t}`:"")}entityName(e,t){return this.ofEntity(`${e}.${t}.name`)}option(e,t){return this.ofEntity(`select.${e}.state.${t}`)||t}status(e){return this.ofEntity(`sensor.status.state.${e}`)||e}reason(e){return this.ofEntity(`sensor.status.state_attributes.reason.state.${e}`)||e}number(e,t={}){let{number_format:n,language:r}=this.hass.locale,s=n==="system"?void 0:Vr[n]??r,i=new Intl.NumberFormat(s,{useGrouping:n!=="none",...t}),l=i.format(e);return/[1-9]/.test(l)?l:i.format(0)}money(e,t={}){let{currency:n}=this.hass.config,r={style:"currency",currency:n,currencyDisplay:"narrowSymbol"};return this.number(e,{...r,...t})}price(e){let t=Math.abs(e)<1?3:2;return this.money(e,{minimumFractionDigits:2,maximumFractionDigits:t})}power(e){return`${this.number(e/1e3,{maximumFractionDigits:e<1e4?2:1})}\xA0kW`}energy(e){return`${this.number(e,{maximumFractionDigits:e<10?2:1})}\xA0kWh`}percent(e){return this.number(e,{style:"percent"})}duration(e){let t=Math.round(e),n=t>=60?`${Math.floor(t/60)}\xA0h`:"";return`${n} ${t%60||!n?`${t%60}\xA0min`:""}`.trim()}time(e,t=this.zone){let n=this.twelveHour?"numeric":"2-digit";return this.clock({hour:n,minute:"2-digit",timeZone:t}).format(e).replace(/\s/g,"\xA0")}hour(e,t=this.zone){let n=this.twelveHour?void 0:"2-digit",r=this.twelveHour?"numeric":"2-digit";return this.clock({hour:r,minute:n,timeZone:t}).format(e)}day(e){return this.clock({weekday:"short"}).format(e)}when(e){let t=Date.now();return Math.abs(e-t)<14*36e5||this.day(e)===this.day(t)?this.time(e):`${this.day(e)}\xA0${this.time(e)}`}span({start:e,end:t}){return`${this.when(e)}\u2013${this.time(t)}`}wallClock(e,t="user"){let n=t==="home"?this.hass.config.time_zone:this.zone,r={hour:"2-digit",minute:"2-digit",hourCycle:"h23"};return this.clock({...r,timeZone:n},"en-GB").format(e)}hourOfDay(e){return this.hour(Bt+e*36e5,"UTC")}week(){let e=Math.max(Dn.indexOf(this.hass.locale.first_weekday),0),t=this.clock({weekday:"short",timeZone:"UTC"});return Dn.map((n,r)=>(e+r)%7).map(n=>({index:n,name:t.format(Bt+n*24*36e5)}))}clock(e,t=this.hass.locale.language){let n=JSON.stringify([e,t]),r=this.twelveHour?"h12":"h23",s=this.clocks.get(n)??new Intl.DateTimeFormat(t,{timeZone:this.zone,hourCycle:r,...e});return this.clocks.set(n,s),s}ofEntity(e){return this.hass.localize(`component.${$}.entity.${e}`)}}});var Kr,at,In=f(()=>{"use strict";D();Kr=3e3,at=class{constructor(e){this.host=e;this.snapshot={state:"loading"};this.message="";this.attempt=0;this.forget=()=>{this.attempt++,this.unsubscribe=void 0,clearTimeout(this.retry)};this.open=async()=>{if(!this.connection?.connected)return;this.forget();let e=this.attempt,t=n=>{e===this.attempt&&(n.state==="loading"&&this.snapshot.state==="ready"||(this.snapshot=n,this.host.requestUpdate()))};try{let n={resubscribe:!1},r=await this.connection.subscribeMessage(t,JSON.parse(this.message),n);e===this.attempt?this.unsubscribe=r:await r()}catch(n){if(e!==this.attempt)return;let{code:r}=n;r==="unauthorized"?t({state:"unauthorized"}):r==="invalid_format"?t({state:"unknown_appliance"}):(t({state:"unreachable"}),this.retry=window.setTimeout(this.open,Kr))}};e.addController(this)}follow(e,t){let n=JSON.stringify({type:`${$}/subscribe`,...t});e===this.connection&&n===this.message||(this.hostDisconnected(),this.connection=e,this.message=n,e.addEventListener("ready",this.open),e.addEventListener("disconnected",this.forget),this.open())}hostConnected(){this.host.requestUpdate()}hostDisconnected(){this.connection?.removeEventListener("ready",this.open),this.connection?.removeEventListener("disconnected",this.forget),this.connection=void 0,this.unsubscribe?.().catch(()=>{}),this.forget()}}});function Y(...o){return{schema:o.map(e=>({name:e,selector:Yr[e]})),computeLabel:({name:e})=>se(`option_${e}`),computeHelper:({name:e})=>e==="title"?void 0:se(`option_${e}_helper`)}}var Gr,Yr,Qr,Jr,E,Pe=f(()=>{"use strict";v();Te();Bn();D();T();In();Oe();Gr=["title","config_entry_id","entity"],Yr={title:{text:{}},config_entry_id:{config_entry:{integration:$}},entity:{entity:{filter:{integration:$,domain:"sensor",device_class:"enum"}}}},Qr=3e4,Jr=700;E=class extends V{constructor(){super(...arguments);this.config={};this.width=0;this.busy=!1;this.subscription=new at(this);this.resizes=new ResizeObserver(()=>requestAnimationFrame(()=>{this.width=this.clientWidth}));this.act=async(t,n)=>!this.busy&&this.set(t,n);this.set=async(t,n)=>{this.busy=!0,this.refusal=void 0;try{return await We(this.hass,t,n),!0}catch(r){return this.refusal=await this.describe(r),!1}finally{setTimeout(()=>{this.busy=!1},Jr)}}}static getStubConfig(t){return{}}setConfig(t){let n=Gr.find(r=>typeof(t[r]??"")=="object");if(n)throw new Error(`${n}: ${se("option_not_text")}`);this.config=t}connectedCallback(){super.connectedCallback(),this.resizes.observe(this),this.clock=window.setInterval(()=>this.requestUpdate(),Qr)}disconnectedCallback(){super.disconnectedCallback(),this.resizes.disconnect(),clearInterval(this.clock)}requestUpdate(...t){let[n,r]=t;n==="hass"&&r&&["locale","config","localize","connection"].every(i=>r[i]===this.hass[i])&&(this.home?.appliances.flatMap(({store:l})=>l?.controls??[])??[]).every(({entity_id:l})=>r.states[l]===this.hass.states[l])||super.requestUpdate(...t)}willUpdate(t){this.hass&&(t.has("hass")&&(this.format=new it(this.hass)),this.isConnected&&this.subscription.follow(this.hass.connection,{config_entry_id:this.config.config_entry_id||void 0,entity_id:this.entity||void 0,parts:this.parts}))}get entity(){}get home(){let{snapshot:t}=this.subscription;return t.state==="ready"?t.home:void 0}render(){if(!this.format)return m;let{snapshot:t}=this.subscription,{format:n,busy:r,act:s,set:i}=this,l={format:n,now:Date.now(),busy:r,states:this.hass.states,act:s,set:i},a=t.state==="ready"&&t.home.appliances.length?this.renderHome(t.home,l):this.renderAbsence(t.state==="ready"?"no_appliances":t.state);return d`<ha-card><div class="content">
      ${this.config.title?d`<h2>${this.config.title}</h2>`:m}${a}
    </div></ha-card>`}renderRefusal(){return this.refusal?w("error",this.refusal):m}async describe(t){return await un(this.hass,t)??this.format.text("state_unreachable")}renderAbsence(t){let n=this.format.text(`state_${t}`);if(t==="loading")return d`<p class="secondary" role="status">${n}</p>`;let r=t==="no_home"||t==="no_appliances",s=this.hass.user?.is_admin&&(r||t==="not_loaded")?d`<a href="/config/integrations/integration/${$}">${this.format.text("open_settings")}</a>`:m;return w(r?"info":"warning",d`${n} ${s}`)}};A([nt({attribute:!1})],E.prototype,"hass",2),A([C()],E.prototype,"config",2),A([C()],E.prototype,"width",2),A([C()],E.prototype,"refusal",2),A([C()],E.prototype,"busy",2)});var Me,zn=f(()=>{"use strict";v();D();P();T();Xe();Ee();Nt();Ut();Ce();Pe();Me=class extends E{constructor(){super(...arguments);this.parts=[]}static getConfigForm(){return Y("entity","title")}static getStubConfig(t){let n=Object.values(t.entities).find(({platform:r,translation_key:s})=>r===$&&s==="status");return n?{entity:n.entity_id}:{}}getCardSize(){return this.home?.appliances[0]?.store?7:4}getGridOptions(){return{columns:12,min_columns:6}}get entity(){return this.config.entity}renderHome({appliances:[t]},n){if(!t)return d``;let{format:r}=n,{run:s,store:i}=t,l=oe(t,r),a=s?.blocks.length&&s.reason?r.reason(s.reason):"";return d`<div class="line heading">
        ${I(t)}
        <div class="grow">
          <h3>${t.name}</h3>
          <p class="small secondary">${a}</p>
        </div>
      </div>
      <div class="grow words">
        <p class="summary" role="status">${i?r.phrase(i.summary):kn(t,r)}</p>
        ${i?.detail?d`<p class="secondary">${r.phrase(i.detail)}</p>`:m}
      </div>
      <div class="stack" style=${M(t)}>
        ${s&&this.renderProgress(s,n)}${i?.dial&&An(i.dial,r)}
      </div>
      ${i?tt(i,r):m}
      ${l?w("warning",l):m}
      ${t.control_off?w("info",r.text("control_off")):m}
      ${this.renderRefusal()}
      ${i?et(n,t,"loud big"):this.renderCommands(t,n)}`}renderCommands(t,n){let[r,...s]=Qe(t);return d`<div class="stack">
        ${r?K(n,t,r,"loud big"):m}
        <div class="line wrap others">
          ${Je(n,t)}
          ${s.map(i=>K(n,t,i))}
        </div>
      </div>`}renderProgress(t,{format:n,now:r}){if(!t.under_way&&!t.earlier_minutes)return m;let s=t.blocks.map(({start:c,end:p})=>Math.max(Math.min(r,p)-c,0)),i=Math.min(t.earlier_minutes+pe(s)/6e4,t.minutes),l=n.text("left",{duration:n.duration(t.minutes-i)}),a=Math.round(i/t.minutes*100);return d`<div
        class="progress" role="progressbar" aria-label=${n.text("progress")}
        aria-valuenow=${a} aria-valuetext=${l}
      ><i style="width: ${a}%"></i></div>
      <p class="line small secondary">
        <span class="grow">${n.percent(a/100)}</span>${l}
      </p>`}};Me.styles=[G,Sn,b`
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
    `]});var It,jn,z,lt,Re=f(()=>{"use strict";v();It=100,jn=3,z=class{constructor(e,t,n){this.steps=e;this.low=t;this.high=n}line(e,t){let n=e.map((r,s)=>r===void 0?"":`${e[s-1]===void 0?`M${s} `:"V"}${this.y(r)}H${s+1}`);return ce`<path class="stroke ${t}" d=${n.join("")} />`}slopes(e,t){let n=e.map(([r,s])=>`${r.toFixed(2)},${this.y(s)}`);return ce`<polyline class="stroke ${t}" points=${n.join(" ")} />`}area(e,t,n=[],r=""){let s=e.map((a,c)=>`V${this.y(a)}H${c+1}`),i=e.map((a,c)=>`V${this.y(n[c]??0)}H${c}`).reverse(),l=`M0 ${this.y(n[0]??0)}${s.join("")}${i.join("")}Z`;return ce`<path class="fill ${t}" style=${r} d=${l} />`}render(e,t){return d`<svg
      class="plot" viewBox="0 0 ${this.steps} ${It}" preserveAspectRatio="none"
      role="img" aria-label=${e}
    >${t}</svg>`}y(e){let t=(e-this.low)/(this.high-this.low||1);return(It-jn-t*(It-2*jn)).toFixed(1)}},lt=b`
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
`});var Xr,he,Fn=f(()=>{"use strict";v();Te();T();Re();Ce();Oe();Pe();Xr=[0,6,12,18],he=class extends E{constructor(){super(...arguments);this.parts=["habits"]}static getConfigForm(){return Y("title","entity","config_entry_id")}getCardSize(){return 9}getGridOptions(){return{columns:12,min_columns:9}}get entity(){return this.config.entity}renderHome({appliances:t},{format:n}){let r=t.find(({entity_id:l})=>l===this.shown)??t[0];if(!r)return d``;let{habits:s,lessons:i}=r;return d`<div class="line">
        ${I(r)}${this.renderChoice(t,r,n)}
      </div>
      ${s&&this.renderHabits(r,s,n)}
      ${i&&this.renderLessons(r,i,n)}`}renderLessons(t,n,r){let{facts:s,week:i,week_title:l}=n,a=r.number(Math.round(n.history_days));return d`${n.on_defaults?w("info",r.text("still_learning")):m}
      <div class="panels" style=${M(t)}>
        <section class="stack">
          <h3>${r.text(l&&st(l)?l:"usual_hours")}</h3>
          ${this.renderWeek(i??[],r,"no_week","day_none")}
        </section>
        <section class="stack">
          <ul class="facts">${s.map(c=>d`<li>${r.phrase(c)}</li>`)}</ul>
          <p class="small secondary">${r.text("in_days",{days:a})}</p>
        </section>
      </div>`}renderHabits(t,n,r){let s=r.number(Math.round(n.history_days));return d`<dl class="figures">
        ${x(r.text("runs"),r.number(n.cycles),r.text("in_days",{days:s}))}
        ${x(r.text("duration"),r.duration(n.duration_minutes))}
        ${x(r.text("energy"),r.energy(n.energy))}
      </dl>
      ${n.on_defaults?w("info",r.text("on_defaults")):m}
      <div class="panels" style=${M(t)}>
        <section class="stack">
          <h3>${r.text(n.hours_are_typed?"typed_hours":"usual_hours")}</h3>
          ${this.renderWeek(n.week??[],r,"no_habits","day_unused")}
        </section>
        <section class="stack">${this.renderProfile(n,r)}</section>
      </div>`}renderChoice(t,n,r){if(t.length===1)return d`<h3 class="grow">${n.name}</h3>`;let s=i=>{this.shown=i.target.value};return d`<select aria-label=${r.text("option_entity")} @change=${s}>
      ${t.map(i=>d`<option value=${i.entity_id} .selected=${i===n}>${i.name}</option>`)}
    </select>`}renderWeek(t,n,r,s){let i=Math.max(...t.flat(),0);if(!i)return d`<p class="secondary">${n.text(r)}</p>`;let l=n.week().map(({index:a,name:c})=>{let p=t[a]??[],u=Math.max(...p),h=n.hourOfDay(p.indexOf(u)),_=n.text(u?"day_usual":s,{day:c,time:h}),g=p.map((k,j)=>d`<i
          title="${c} ${n.hourOfDay(j)} · ${n.percent(k/i)}"
          style="--share: ${(k/i).toFixed(2)}"
        ></i>`);return d`<span aria-hidden="true">${c}</span>
        <div class="hours" role="img" aria-label=${_}>${g}</div>`});return d`<div class="week small secondary">
      ${l}
      <div class="hour-names" aria-hidden="true">
        ${Xr.map(a=>d`<span>${n.hourOfDay(a)}</span>`)}
      </div>
    </div>`}renderProfile({profile:t,peak_power:n,planned_minutes:r},s){let i=new z(r/t.step_minutes,0,n),l=s.text("peak_is",{power:s.power(n)}),a=s.duration(r),c=[i.area(t.mean,"mean"),i.line(t.peak,"")];return d`<div class="line">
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
      </div>`}};he.styles=[G,lt,b`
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
    `],A([C()],he.prototype,"shown",2)});var Vn,qn,Zr,eo,fe,ie,ct,dt=f(()=>{"use strict";v();P();Vn=46,qn=184,Zr=600,eo=34,fe=class{constructor(e,t,n,r=0){this.timeline=e;this.view=t;this.ticks=[];this.start=e.start,this.end=Math.max(e.start+e.step*e.prices.length,r),this.isWide=n>=Zr;let i=Math.max(n-eo-(this.isWide?qn:0),100)*36e5/(this.end-this.start),l=[1,2,3,4,6,12].find(a=>a*i>=Vn)??24;for(let a=this.start;a<this.end;a+=15*6e4){let[c,p]=t.format.wallClock(a).split(":").map(Number),u=Math.min(a-this.start,this.end-a)/36e5*i;!p&&!(Number(c)%l)&&u>Vn/3&&this.ticks.push(a)}}at(e){return Math.min(Math.max((e-this.start)/(this.end-this.start),0),1)*100}place({start:e,end:t}){return`left: ${this.at(e)}%; width: ${this.at(t)-this.at(e)}%`}renderScale(){let{format:e}=this.view,t=n=>e.wallClock(n)==="00:00"?d`<b>${e.day(n)}</b>`:e.hour(n);return d`<div class="row scale small secondary" aria-hidden="true">
      <div class="track">
        ${this.ticks.map(n=>d`<span style="left: ${this.at(n)}%">${t(n)}</span>`)}
      </div>
    </div>`}renderRow(e,t,n=""){return d`<div class="row ${n}">
      ${e}
      <div class="track">
        ${this.ticks.map(r=>d`<i class="tick" style="left: ${this.at(r)}%"></i>`)}
        ${t}
        <i class="now" style="left: ${this.at(this.view.now)}%"></i>
      </div>
    </div>`}},ie=(o,e,t)=>d`${t}<span class="words">
    <span class="name clip" title=${o}>${o}</span>
    <span class="small secondary detail">${e}</span>
  </span>`,ct=b`
  .chart { display: grid; grid-template-columns: minmax(0, 1fr); gap: 6px; }
  .row { display: grid; grid-template-columns: minmax(0, 1fr); gap: 2px 12px; align-items: center; }
  .wide .row { grid-template-columns: ${qn-12}px minmax(0, 1fr); }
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
`});function ut(o,e){let t=e.lane?.preference??[],n=Math.max(...t,0);if(!n)return m;let{start:r,step:s}=o.timeline,i=t.map((a,c)=>{let p=Math.round(a/n*to),u=o.at(r+(c+.5)*s).toFixed(1);return`color-mix(in srgb, var(--color) ${p}%, transparent) ${u}%`}),l=`${M(e)}; background: linear-gradient(90deg, ${i.join()})`;return d`<div class="shading" style=${l}></div>`}function jt(o,e){let t=o.store?.dial,n=Wn(o);if(!(!t||!n.length))return e.text("level_range",{low:e.figure(Math.min(...n),t.quantity),high:e.figure(Math.max(...n),t.quantity)})}function Kn(o,e,{format:t,now:n}){let r=e.store?.dial,s=jt(e,t);if(!r||!s)return m;let{step:i,prices:l}=o.timeline,a=(n-o.start)/i,c=(e.lane?.level??[]).flatMap((_,g)=>_===null||g+1<=a?[]:[[g+1,_]]);r.value!==null&&c.unshift([a,r.value]);let p=[r.low,r.high,...c.map(([,_])=>_)],u=new z(l.length,Math.min(...p),Math.max(...p)),h=(_=0)=>l.map(()=>_);return u.render(`${e.name}. ${s}`,[...r.band?[u.area(h(r.band[1]),"pale",h(r.band[0]),M(e))]:[],u.slopes(c,"level")])}var to,pt,He,Wn,zt,mt,ht,ft=f(()=>{"use strict";v();T();Re();to=30,pt=({lane:o})=>!!o?.preference.some(Boolean);He=({store:o})=>o?.modes?.filter(({mode:e})=>e!=="normal")??[],Wn=({lane:o})=>o?.level?.filter(e=>e!==null)??[],zt=o=>!!o.store?.dial&&Wn(o).length>0;mt=(o,e,t)=>`${M(e)}; ${o.place(t)}`,ht=b`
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
  /* A heat pump runs for most of the day, and whole bars would hide its band. */
  .row.banded .block { top: auto; bottom: 0; height: 5px; border-radius: 2px; opacity: 1; }
  .level { --color: var(--primary-text-color); stroke-width: 1.5; stroke-linejoin: round; }
  /* A finger is wider than a short run. */
  button.block::before { content: ""; position: absolute; inset: -8px -10px; }
  .legend .usual { background: linear-gradient(90deg, transparent, var(--color), transparent); opacity: 0.5; }
`});function Gn(o,e,t){return d`<section class="details stack" aria-label=${o.name}>
    <div class="grow">
      <h3>${o.name}</h3>
      ${e.filter(Boolean).map(n=>d`<p>${n}</p>`)}
    </div>
    ${t}
  </section>`}function no(o,e,t,n){let{format:r,now:s}=o,i=u=>u.flatMap(h=>h.end>s?r.span(h):[]).join(", "),l=He(e),a=t.modes?Ke.map(u=>[r.text(`mode_${u}`),l.filter(h=>h.mode===u)]):[[r.status("planned"),t.blocks],[r.text("discharging"),t.discharges]],c=[r.phrase(t.summary),t.detail&&r.phrase(t.detail),oe(e,r),...a.map(([u,h])=>i(h)&&`${u}: ${i(h)}`),jt(e,r),e.control_off&&r.text("control_off")],p=et(o,e,"loud");return Gn(e,c,d`${tt(t,r)}${n}${p}`)}function Yn(o,e,t,n){if(e.store)return no(o,e,e.store,n);let{format:r}=o,{run:s}=e,[i]=q(e),l=[s?.blocks.map(p=>r.span(p)).join(", "),s?.reason&&s.blocks.length?`${r.reason(s.reason)}.`:"",oe(e,r),i&&Ze(i,r),i&&r.text("likely",{chance:r.percent(i.chance)}),e.control_off?r.text("control_off"):""],a=s?.blocks.length&&d`<dl class="figures">
      ${x(r.text("cost"),r.money(s.cost))}
      ${x(r.text("saving"),r.money(s.saving))}
      ${x(r.text("energy"),r.energy(s.energy))}
    </dl>`,c=d`${a||m}
    <div class="line wrap pickers">
      ${Je(o,e)}${vn(o,e,t)}
    </div>
    ${n}
    <div class="line wrap">
      ${Qe(e).map((p,u)=>K(o,e,p,u?"":"loud"))}
    </div>`;return Gn(e,l,c)}var Qn,Jn=f(()=>{"use strict";v();P();T();Xe();ft();Ee();Nt();Ut();Qn=b`
  .details { padding: 12px; border: 1px solid var(--divider-color); border-radius: var(--radius); }
  .details .line:not(:has(*)) { display: none; }
  .details .controls { max-width: 560px; }
  .pickers { max-width: 400px; }
`});function ro(o,{format:e,now:t}){let[n]=o.flatMap(s=>{let i=wn(s,e,t);return i?{name:s.name,...i}:[]}).sort((s,i)=>s.at-i.at);if(n)return x(e.text("next"),n.name,n.words,"next");let r=o.find(({run:s,store:i})=>s?.blocks.length||(i?.modes??i?.blocks)?.some(({end:l})=>l>t));return r?x(e.text("now"),r.name,Se(r,e),"next"):x(e.text("next"),e.text("nothing_planned"),e.text("tap_to_plan"),"next")}function oo(o,e){let[t,n]=o;if(!t)return m;let r=Ae({appliances:o});return x(n?e.text("battery_figure"):t.name,e.money(r),e.text(r>0?"on_the_bill":"off_the_bill"),"buffers")}function Xn({appliances:o,savings:e},t){let{format:n}=t,r=o.filter(s=>!Tt(s));return d`<dl class="figures headline">
    ${ro(o,t)}
    ${x(n.text("cost"),n.money(Ae({appliances:r})),n.energy(pe(r.map(s=>B(s)?.energy??0))))}
    ${oo(o.filter(Tt),n)}
    ${x(n.text("saving"),n.money(pe(o.map(({run:s})=>s?.saving??0))),n.text("so_far",{amount:n.money(e??0)}))}
  </dl>`}var Zn=f(()=>{"use strict";v();P();T();Ee()});function er(o,e){let{start:t,step:n,prices:r}=o.timeline,s=a=>{let c=a.offsetX/a.currentTarget.clientWidth;e.moveTo(Math.min(Math.max(Math.floor(c*r.length),0),r.length-1))},i=a=>a.pointerType==="mouse"&&e.moveTo(),l=o.at(t+((e.step??0)+.5)*n);return d`${e.step===void 0?m:d`<i class="tick cursor" style="left: ${l}%"></i>`}
    <div class="probe" @pointerdown=${s} @pointermove=${s} @pointerleave=${i}></div>`}function tr(o,e,t,n){return`${e.format.time(o.start+t*o.timeline.step)} \xB7 ${n}`}function nr(o,e,t){let{format:n}=e,{prices:r,estimated:s}=o.timeline,[i,l]=[Math.min(...r),Math.max(...r)],a=new z(r.length,Math.min(i,0),Math.max(l,0)),c=N=>r.map((Ne,ge)=>s[ge]===N?Ne:void 0),u=`${[...new Set([n.price(i),n.price(l)])].join(" \u2013 ")}/kWh`,h=o.start+r.indexOf(i)*o.timeline.step,_=n.text("price_description",{range:u,time:n.when(h)}),{step:g}=t,k=g===void 0?u:tr(o,e,g,`${n.price(r[g]??0)}/kWh`),j=a.render(_,[a.area(c(!1).map(N=>N??0),"price pale"),a.line(r.map(()=>0),"base thin"),a.line(c(!1),"price"),a.line(c(!0),"price dotted")]);return o.renderRow(d`<div class="label">${ie(n.text("price"),k,m)}</div>`,d`${j}${er(o,t)}`,"tall")}function rr(o,e,t,n){let{format:r}=e,{base:s,limit:i,solar:l}=o.timeline,a=(y,R)=>{let F=y;return{layers:n.map(Ft=>{let Vt=F;return F=Vt.map((hr,fr)=>hr+R(Ft.lane?.power[fr]??0,0)),{appliance:Ft,floor:Vt,top:F}}),top:F}},c=a(s,Math.max),p=a(s.map(()=>0),Math.min),u=[...c.layers,...p.layers.filter(({top:y})=>y.some(Boolean))],h=c.top.map((y,R)=>y+(p.top[R]??0)),_=Math.max(...c.top,...i,...l),g=new z(s.length,Math.min(...p.top),_*1.15),k=y=>r.text("power_of_limit",{power:r.power(h[y]??0),limit:r.power(i[y]??0)}),j=r.text("peak_is",{power:k(h.indexOf(Math.max(...h)))}),{step:N}=t,ge=N===void 0?j:tr(o,e,N,(y=>l[y]?r.text("with_sun",{reading:k(y),power:r.power(l[y])}):k(y))(N)),_t=g.render(`${r.text("power")}: ${j}`,[g.area(l,"solar pale"),g.area(s,"base"),...u.map(({appliance:y,floor:R,top:F})=>g.area(F,"",R,M(y))),g.line(l.map(y=>y||void 0),"solar"),g.line(h.map((y,R)=>p.top[R]?y:void 0),"net dotted"),g.line(i,"limit dashed")]);return o.renderRow(d`<div class="label">${ie(r.text("power"),ge,m)}</div>`,d`${_t}${er(o,t)}`,"tall")}var or,sr=f(()=>{"use strict";v();dt();T();Re();or=b`
  .price { --color: var(--primary-color); }
  .base { --color: color-mix(in srgb, var(--secondary-text-color) 45%, transparent); }
  .net { --color: var(--primary-text-color); stroke-width: 1.5; }
  .limit { --color: var(--error-color, #db4437); }
  .solar { --color: var(--energy-solar-color, #ff9800); }
  .probe { position: absolute; inset: 0; touch-action: pan-y; }
  .tick.cursor { border-color: var(--secondary-text-color); }
`});var ae,ir=f(()=>{"use strict";v();Te();P();dt();T();Xe();Jn();Zn();ft();Re();Ee();sr();Ce();Pe();ae=class extends E{constructor(){super(...arguments);this.parts=["timeline"]}static getConfigForm(){return Y("title","config_entry_id")}getCardSize(){return 6+(this.home?.appliances.length??4)}getGridOptions(){return{columns:"full",min_columns:9}}renderHome(t,n){if(!t.timeline)return d``;let r=new fe(t.timeline,n,this.width),s={step:this.pointedStep,moveTo:i=>{this.pointedStep=i}};return d`${Xn(t,n)} ${this.renderNotices(t,n)}
      <div class="chart ${r.isWide?"wide":""}" @keydown=${this.closeOnEscape}>
        ${r.renderScale()} ${nr(r,n,s)}
        ${t.appliances.map(i=>this.renderLane(t,i,r,n))}
        ${rr(r,n,s,t.appliances)} ${r.renderScale()}
      </div>
      ${this.renderLegend(t,r,n)} ${this.renderRecommendations(t,n)}
      ${this.opened?m:this.renderRefusal()}`}renderNotices(t,{format:n}){return d`${t.appliances.map(r=>{let{name:s}=r,i=oe(r,n);return i?w("warning",d`<span class="name">${s}</span>: ${i}`):m})}
    ${t.automatic?m:w("info",n.text("control_off"))}
    ${t.provisional?w("info",n.text("provisional")):m}`}renderLane(t,n,r,s){let{format:i,now:l}=s,a=this.opened===n.entity_id,c=()=>{this.opened=a?void 0:n.entity_id,this.refusal=void 0},p=(y,R,F)=>d`<button
        class="block ${R}" style=${mt(r,n,y)} tabindex="-1"
        title=${i.span(y)} aria-label="${n.name}, ${F}, ${i.span(y)}"
        @click=${c}
      ></button>`,{store:u,status:h}=n,_=({start:y,end:R})=>y<=l&&(u?u.drawing&&l<R:h==="running"),g=(B(n)?.blocks??[]).map(y=>_(y)?p(y,"running",i.status(h)):p(y,"",i.status("planned"))),k=(u?.discharges??[]).map(y=>p(y,"discharging",i.text("discharging"))),j=u?.modes?He(n).map(y=>p(y,y.mode,i.text(`mode_${y.mode}`))):[...g,...k],N=n.recommendations.flatMap(({blocks:y})=>y).map(y=>p(y,"outlined",i.text("recommended"))),Ne=d`<button class="label" aria-expanded=${a} @click=${c}>
      ${ie(n.name,Se(n,i),I(n))}
    </button>`,ge=Kn(r,n,s),_t=d`${ut(r,n)}${N}${j}${ge}`;return d`${r.renderRow(Ne,_t,u?`store ${u.dial?.band&&!u.modes?"banded":""}`:"")}
      ${a?Yn(s,n,t.slot,this.renderRefusal()):m}`}renderLegend({appliances:t},{timeline:n},{format:r}){let s=t.flatMap(({store:a})=>a??[]),i=t.flatMap(He).map(({mode:a})=>a),l=[[!0,"now","now"],[n.estimated.includes(!0),"stroke price dotted","estimated"],[t.some(pt),"usual","usual_hours"],[t.some(a=>a.recommendations.length),"outlined","recommended"],[t.some(zt),"stroke level","planned_level"],[t.some(a=>zt(a)&&a.store?.dial?.band),"fill pale","band"],...Ke.map(a=>[i.includes(a),`order ${a}`,`mode_${a}`]),[s.some(({discharges:a,modes:c})=>a.length&&!c),"discharging","discharging"],[n.base.some(Boolean),"fill base","base_load"],[n.solar.some(Boolean),"stroke solar","solar"],[s.some(({given:a})=>a),"stroke net dotted","after_discharge"],[!0,"stroke limit dashed","limit"]];return d`<ul class="legend small secondary" aria-hidden="true">
      ${l.filter(([a])=>a).map(([,a,c])=>d`<li><i class=${a}></i>${r.text(c)}</li>`)}
    </ul>`}renderRecommendations(t,n){let r=t.appliances.flatMap(s=>q(s).map((i,l)=>d`<li class="line wrap">
          ${I(s)}
          <div class="grow advice">
            <p class="name clip" title=${s.name}>${s.name}</p>
            <p class="small secondary">${Ze(i,n.format)}</p>
          </div>
          ${s.may_control?d`<div class="line">
                  ${l?m:K(n,s,Mt)}
                  ${K(n,s,Rt(i),"filled")}
                </div>`:m}
        </li>`));return r.length?d`<h3>${n.format.text("by_habit")}</h3><ul class="stack recommendations">${r}</ul>`:m}closeOnEscape(t){t.key==="Escape"&&(this.renderRoot.querySelector("[aria-expanded=true]")?.focus(),this.opened=void 0)}};ae.styles=[G,ct,lt,or,ht,Qn,b`
      .headline .next { flex: 1 1 110px; }
      .headline .buffers dt { max-width: 120px; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
      .legend { --color: var(--secondary-text-color); }
      .recommendations li { justify-content: end; }
      .advice { flex-basis: 150px; }
    `],A([C()],ae.prototype,"opened",2),A([C()],ae.prototype,"pointedStep",2)});function so({energy:o,dial:e,modes:t,blocks:[n]}){return t?[]:[o,e?.goal??0,(n?.start??0)/(2*36e5)].map(Math.round)}function yt({id:o,appliances:e,timeline:t}){let n=e.map(({name:s,run:i,ready_by:l,store:a})=>a?[s,so(a)]:i&&[s,i.under_way,i.minutes,l]),r=t?.prices.slice(0,24*36e5/t.step);return JSON.stringify([o,n,t?.start,r])}function ar(o,e,t){let n=yt(e),r=gt.get(e.id);if(r?.basis===n&&!t)return r.offers;let s=()=>gt.get(e.id)?.basis===n,i=Promise.allSettled([r?.offers]).then(()=>s()?io(o,e):[]);return gt.set(e.id,{basis:n,offers:i}),i.catch(()=>s()&&gt.delete(e.id)),i}async function io(o,e){let t={config_entry_id:e.id},{plans:n}=await We(o,`${$}.get_tradeoffs`,t,!0);return n.map(({id:r,cost:s,penalty:i,comfort:l,runs:a,stores:c=[]})=>({id:r,cost:s+i,comfort:l,blocks:[...a,...c.flatMap(({name:p,blocks:u})=>u.map(h=>({...h,appliance:p})))].map(({appliance:p,start:u,end:h})=>({appliance:p,start:Date.parse(u),end:Date.parse(h)}))}))}function lr(o,e,t){let n=r=>r.flatMap(({start:s})=>s>t?s:[]);return e.appliances.every(({name:r,run:s,store:i})=>{if(i)return!0;let l=o.blocks.filter(({appliance:a})=>a===r);return`${n(l)}`==`${n(s?.blocks??[])}`})}var gt,cr=f(()=>{"use strict";D();P();gt=new Map});var dr,pr,Q,ur=f(()=>{"use strict";v();Te();cr();D();P();dt();T();ft();Ce();Pe();dr=b`width: 20px; height: 20px; border: 0; border-radius: 50%; background: var(--primary-color);`,pr=o=>o.appliances.some(({run:e})=>e&&!e.locked),Q=class extends E{constructor(){super(...arguments);this.parts=["timeline"]}static getConfigForm(){return Y("title","config_entry_id")}getCardSize(){return 9}getGridOptions(){return{columns:12,min_columns:9}}updated(){let{home:t}=this;!t||yt(t)===this.basis||(this.basis=yt(t),pr(t)?this.load(t,!1):this.place=void 0)}async load(t,n){let{basis:r}=this;this.offers=this.picked=this.failure=void 0;try{let s=await ar(this.hass,t,n);if(r!==this.basis)return;this.offers=s,this.place!==void 0&&(this.picked=s[Math.round(this.place*(s.length-1))])}catch(s){r===this.basis&&(this.failure=await this.describe(s))}}renderHome(t,n){let{format:r}=n,{offers:s,failure:i}=this;if(!pr(t))return w("info",r.text("nothing_to_trade"));if(i)return d`${w("error",i)}
        ${W(n,r.text("try_again"),()=>this.load(t,!0),"filled")}`;let l=s?.find(_=>lr(_,t,n.now)),a=this.picked??l??s?.[0];if(!s||!a)return d`${this.renderRefusal()}
        <p class="searching secondary" role="status">${r.text("searching")}</p>`;let c=a.cost-(l?.cost??Ae(t)),p=r.money(c,{signDisplay:"exceptZero"}),u=async()=>{let _={config_entry_id:t.id,plan_id:a.id};n.busy||(await n.act(`${$}.adopt_plan`,_)?this.place=void 0:this.load(t,!0))},h=t.appliances.some(_=>_.may_control);return d`<dl class="figures">
        ${x(r.text("cost"),r.money(a.cost))}
        ${x(r.text("against_current"),p)}
        ${x(r.text("comfort"),r.percent(this.comfortOf(a)))}
      </dl>
      ${s.length>1?this.renderFront(s,a,l,n):this.renderOnlyPlan(t,c,n)}
      ${this.renderPreview(t,a,a===l,n)} ${this.renderRefusal()}
      ${a===l?d`<p class="line in-use" role="status">
              <ha-icon icon="mdi:check"></ha-icon>${r.text("is_current")}
            </p>`:h?W(n,r.text("adopt"),u,"loud"):m}`}renderOnlyPlan(t,n,r){let{format:s}=r;return n>=.01&&t.appliances.some(({store:l})=>l)?d`${w("info",s.text("one_found"))}
          ${W(r,s.text("try_again"),()=>this.load(t,!0),"filled")}`:w("info",s.text("one_plan"))}comfortOf({comfort:t}){let n=Math.max(...(this.offers??[]).map(r=>r.comfort));return n>0?t/n:1}renderFront(t,n,r,s){let{format:i}=s,[l=n,a=n]=[t[0],t.at(-1)],c=(g,k)=>(g[k]-l[k])/(a[k]-l[k]||1)*100,p=t.map(g=>`${c(g,"cost")},${100-c(g,"comfort")}`).join(" "),u=g=>i.text("offer",{cost:i.money(g.cost),comfort:i.percent(this.comfortOf(g))}),h=g=>{this.picked=g,this.place=g&&g!==r?t.indexOf(g)/(t.length-1):void 0},_=t.map(g=>d`<button
        class="dot ${g===r?"current":""}" tabindex="-1" title=${u(g)}
        style="left: ${c(g,"cost")}%; bottom: ${c(g,"comfort")}%"
        aria-label=${u(g)} aria-pressed=${g===n} @click=${()=>h(g)}
      ></button>`);return d`<div class="front small secondary">
        <div class="comforts" aria-hidden="true">
          <span>${i.percent(1)}</span><span>${i.percent(this.comfortOf(l))}</span>
        </div>
        <div class="frame"><div class="points">
          <svg viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true">
            ${ce`<polyline points=${p} />`}
          </svg>
          ${_}
        </div></div>
        <div class="ends" aria-hidden="true">
          <span>${i.money(l.cost)}</span><span>${i.money(a.cost)}</span>
        </div>
      </div>
      <div>
        <input
          type="range" max=${t.length-1} .value=${`${t.indexOf(n)}`}
          aria-label=${i.text("picker_tradeoff")} aria-valuetext=${u(n)}
          @input=${g=>h(t[g.target.valueAsNumber])}
        />
        <div class="ends small secondary" aria-hidden="true">
          <span>${i.text("cheapest")}</span><span>${i.text("most_comfortable")}</span>
        </div>
      </div>`}renderPreview(t,n,r,s){if(!t.timeline)return m;let i=(this.offers??[]).flatMap(({blocks:c})=>c.map(({end:p})=>p)),l=new fe(t.timeline,s,this.width,Math.max(...i)),a=t.appliances.filter(({name:c,run:p})=>p||n.blocks.some(({appliance:u})=>u===c)).map(c=>{let p=n.blocks.filter(_=>_.appliance===c.name),u=r?[]:B(c)?.blocks??[],h=p[0]&&!c.run?.under_way?s.format.text("starts",{time:s.format.when(p[0].start)}):s.format.status(p[0]?c.status:"unplanned");return l.renderRow(d`<div class="label">${ie(c.name,h,I(c))}</div>`,d`${ut(l,c)}
            ${p.map(_=>d`<i class="block" style=${mt(l,c,_)}></i>`)}
            ${u.map(_=>d`<i class="block present" style=${l.place(_)}></i>`)}`)});return d`<div class="chart ${l.isWide?"wide":""}">${a}${l.renderScale()}</div>
      <ul class="legend small secondary" aria-hidden="true">
        ${t.appliances.some(pt)?d`<li><i class="usual"></i>${s.format.text("usual_hours")}</li>`:m}
        ${r?m:d`<li><i class="present"></i>${s.format.text("current_plan")}</li>`}
      </ul>`}};Q.styles=[G,ct,ht,b`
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
      ::-webkit-slider-thumb { appearance: none; ${dr} }
      ::-moz-range-thumb { ${dr} }
      .block.present { top: auto; bottom: -2px; }
      .block.present, .legend i.present { height: 3px; background: var(--primary-text-color); }
      .legend { --color: var(--secondary-text-color); }
      .in-use { justify-content: center; min-height: 40px; }
      .in-use ha-icon { color: var(--success-color); }
    `],A([C()],Q.prototype,"offers",2),A([C()],Q.prototype,"picked",2),A([C()],Q.prototype,"failure",2)});var co={};var ao,lo,mr=f(()=>{"use strict";zn();Fn();ir();ur();D();Oe();ao=[["appliance-planner-card",ae,"plan"],["appliance-planner-appliance-card",Me,"appliance"],["appliance-planner-tradeoff-card",Q,"tradeoff"],["appliance-planner-habits-card",he,"habits"]],lo={plan:["plan","tradeoff"],status:["appliance","habits"]};window.customCards??=[];for(let[o,e,t]of ao)customElements.get(o)||(customElements.define(o,e),window.customCards.push({type:o,preview:!0,getEntitySuggestion(n,r){let{platform:s,translation_key:i=""}=n.entities[r]??{};return s!==$||!lo[i]?.includes(t)?null:{config:{type:`custom:${o}`,...i==="status"&&{entity:r}}}},get name(){return se(`picker_${t}`)},get description(){return se(`picker_${t}_description`)}}))});customElements.whenDefined("home-assistant").then(()=>Promise.resolve().then(()=>(mr(),co)));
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
